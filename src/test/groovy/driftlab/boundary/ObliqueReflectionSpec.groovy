package driftlab.boundary

import static driftlab.Lab.agrees
import static driftlab.Lab.row
import static driftlab.Lab.run

import spock.lang.Specification

/** A boundary rule holds back the transitions that carry its state out, and no others. */
class ObliqueReflectionSpec extends Specification {
    static final String ONCE = 'paths 1; time until: 10, step: 0.001'

    private static String stocks(Map<String, Number> initial) {
        initial.collect { name, value -> "state '$name', within: [0, infinity], initial: $value\n" }.join()
    }

    def 'an outflow from an empty stock takes only what comes in, under #rule'() {
        when:
        def found = row(run("""${stocks(A: 1, B: 0, C: 0)}
            transition 'in', from: A, to: B, rate: 0.1 * A
            transition 'out', from: B, to: C, rate: 1
            boundary B: '$rule'""", "$ONCE; measure a: last(A), c: last(C)"))

        then: 'B holds a step of the outflow at most'
        Math.abs(found.a.mean() - 1 / Math.E) < 1e-4
        Math.abs(found.c.mean() - (1 - 1 / Math.E)) < 1.1e-3

        where:
        rule << ['reflect', 'truncate']
    }

    def 'a source that has run dry stops, whether or not a total is conserved: #sink'() {
        when:
        def found = row(run("""${stocks(A: 1, B: 10, C: 0, D: 0)}
            transition 'feed', from: A, to: C, rate: 1
            transition 'apart', from: B, to: D, rate: 0.1 * B
            transition 'decay', from: C, $sink rate: 0.1 * C
            boundary A: 'absorb'""", "$ONCE; measure b: last(B), c: last(C); derive rest: equilibrium(C)"))

        then:
        Math.abs(found.b.mean() - 10 / Math.E) < 1e-3
        Math.abs(found.c.mean() - 10 * (Math.exp(-0.9) - Math.exp(-1))) < 1e-3
        found.rest.isNaN()

        where:
        sink << ['to: D,', '']
    }

    def 'the noise of a transition stops with it'() {
        when:
        def found = row(run("""${stocks(A: 0.01)} state 'B', initial: 0; state 'C', initial: 0
            drift C: -0.001 * C; noise on: C, intensity: 1
            noise on: transition('loud', from: A, to: B, rate: 1)
            transition 'quiet', from: A, to: C, rate: 1
            boundary A: 'absorb'""", '''paths 2000; time until: 10, step: 0.01
            measure b: abs(last(B) - at(9, B)), c: last(C) - at(9, C)'''))

        then:
        found.b.max() < 1e-12
        agrees(found.c, 0)
    }

    def 'a blockage travels along a chain of tanks that are #condition'() {
        when:
        def found = row(run("""${stocks(supply: 100, served: 0, apart: 50)}
            state 'first', within: [0, 1], initial: $level; state 'second', within: [0, 1], initial: $level
            transition 'fill', from: supply, to: first, rate: ${rates[0]}
            transition 'pass', from: first, to: second, rate: 2
            transition 'serve', from: second, to: served, rate: ${rates[1]}
            transition 'idle', from: apart, to: served, rate: 1e-12 * apart
            boundary supply: 'truncate', first: 'truncate', second: 'truncate'
            """, "$ONCE; measure left: last(supply), done: last(served), other: last(apart)"))

        then:
        [[found.left, 90], [found.done, 10], [found.other, 50]].every { m, exact -> Math.abs(m.mean() - exact) < 1e-8 }

        where:
        condition | level | rates
        'empty'   | 0     | [1, 3]
        'full'    | 1     | [3, 1]
    }

    def 'a server at the rate #rate idles, and takes no more from a noisy inflow than it brings'() {
        when:
        def found = row(run("""${stocks(pool: 100, queue: 0)} state 'served', initial: 0
            noise on: transition('arrive', from: pool, to: queue, rate: 1)
            transition 'serve', from: queue, to: served, rate: $rate
            boundary pool: 'reflect', queue: '$rule'
            """, 'paths 1000; time until: 20, step: 0.02; measure left: last(pool), square: last((pool - 80)**2)'))

        then: 'the pool is 100 - t - W'
        agrees(found.left, 80)
        agrees(found.square, 20)

        where:
        rate              | rule
        '10'              | 'reflect'
        '10'              | 'truncate'
        '3 * (queue > 0)' | 'truncate'
    }
}
