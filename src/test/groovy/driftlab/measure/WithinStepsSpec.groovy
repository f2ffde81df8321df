package driftlab.measure

import static driftlab.Lab.agrees
import static driftlab.Lab.row
import static driftlab.Lab.run

import spock.lang.Specification

/** What measures see of bounds and of switches in time, which lie between or right at the steps. */
class WithinStepsSpec extends Specification {
    static final String BROWNIAN = "state 'x', initial: 0; noise on: x, intensity: 1"
    static final String BOX = "state 'x', within: [-1, 1], initial: 0; noise on: x, intensity: 1"
    static final String PAIR = '''
        state 'A', within: [0, infinity], initial: 1; state 'B', within: [0, infinity], initial: 1
        noise on: transition('swap', from: A, to: B, rate: 0), intensity: 1'''

    /** The chance that Brownian motion leaves [-1, 1] by t = 1, from the first two terms of its Fourier series. */
    static final double LEAVES =
            1 - 4 / Math.PI * (Math.exp(-Math.PI**2 / 8) - Math.exp(-9 * Math.PI**2 / 8) / 3)

    def 'a state that no white noise moves meets a mirror'() {
        when:
        def found = row(run("state 'x', within: [0, infinity], initial: 1; drift x: -1; boundary x: 'reflect'", '''
            paths 1; time until: 3, step: 0.03
            measure hit: firstTime(x <= 0), both: firstTime(x <= 0 && x * x < 1), low: minimum(sqrt(x))'''))

        then:
        [found.hit, found.both].every { Math.abs(it.mean() - 1) < 0.015 }
        found.low.mean() == 0
    }

    def 'under #rule, a wall is met as often in any form, and nothing beyond it is'() {
        when:
        def found = row(run("$BOX; boundary x: '$rule'", '''
            paths 30000; time until: 1, step: 0.05
            measure size: firstTime(abs(x) >= 1) <= 1, sides: firstTime(x >= 1 || x <= -1) <= 1
            measure beyond: firstTime(abs(x) > 1.01 || x * x > 1 || exp(x) > 2.75) <= 1'''))

        then:
        agrees(found.size, LEAVES)
        agrees(found.sides, LEAVES)
        found.beyond.max() == 0

        where:
        rule << ['reflect', 'truncate', 'absorb']
    }

    def 'a level that an expression cannot take is never met'() {
        expect:
        row(run(BROWNIAN, '''paths 2000; time until: 10, step: 0.5
            measure met: firstTime(cos(x) < -1.001 || x * x < -0.001) <= 10''')).met.max() == 0
    }

    def 'a total passes a wall on to the other state, under #rule'() {
        when:
        def found = row(run("$PAIR; boundary A: '$rule', B: '$rule'", '''
            paths 30000; time until: 1, step: 0.05
            measure top: maximum(B), met: firstTime(B >= 2 || B <= 0) <= 1, beyond: firstTime(B > 2.001) <= 1'''))

        then:
        found.top.max() == 2
        agrees(found.met, LEAVES)
        found.beyond.max() == 0

        where:
        rule << ['reflect', 'truncate', 'absorb']
    }

    def 'a window in #clock that is shorter than a step counts in full'() {
        when:
        def found = row(run("state 'x', initial: 0; drift x: cos(t); state 'age', initial: 0; drift age: 1", """
            paths 1; time until: 10, step: 0.25; define open: $clock - floor($clock) > 0.92
            measure share: timeAverage(open), weighted: timeAverage(open ? t : 0), first: firstTime(open && t > 3)
            measure top: maximum(open ? t : 0), flips: crossings(open, 0.5), calm: settlingTime(!open && t > 2)"""))

        then: 'the windows have their middles at 0.96, 1.96 and so on'
        [share: 0.08, weighted: 0.08 * 5.46, first: 3.92, top: 10, flips: 20].every { name, exact ->
            Math.abs(found[name].mean() - exact) < 1e-9
        }
        found.calm.count() == 0

        where:
        clock << ['t', 'age']
    }

    def 'a noisy level is looked for throughout a short window'() {
        expect: 'the arcsine law'
        agrees(row(run(BROWNIAN, '''paths 20000; time until: 2, step: 1
            measure met: firstTime(x == 0 && t > 1.2 && t < 1.3) <= 2''')).met,
                2 / Math.PI * Math.acos(Math.sqrt(1.2 / 1.3)))
    }

    def 'a clock switches the equation as the time does'() {
        expect:
        Math.abs(row(run('''state 'c', initial: 0; state 'a', initial: 0
            drift a: 2, c: a - floor(a) > 0.3 && a - floor(a) < 0.35 ? 20 : 0''',
                'paths 1; time until: 20; measure end: last(c)')).end.mean() - 20) < 1e-9
    }

    def 'a record that has no value on some paths is warned of'() {
        expect:
        run(BROWNIAN, "paths 200; time until: 1, step: 0.1; record y: $quantity, every: 0.5")
                .warnings().any { it =~ /The record y .* as few as \d+ of 200/ } == warned

        where:
        quantity           | warned
        'firstTime(x > 1)' | true
        'log(x + 0.5)'     | true
        'timeAverage(x)'   | false
    }

    def 'a bound holds that follows from two totals together'() {
        when:
        def found = row(run("""[A: 3, B: 10, C: 0].each { name, n -> state name, within: [0, infinity], initial: n }
            noise on: transition('bind', change: [A: -1, B: -1, C: 1], rate: 0.2 * A * B)
            noise on: transition('part', change: [A: 1, B: 1, C: -1], rate: C)
            boundary A: 'reflect', B: 'reflect', C: 'reflect'
            """, 'paths 200; time until: 2, step: 0.01; measure top: maximum(B), low: minimum(B)'))

        then:
        found.top.max() < 10 + 1e-12
        found.low.min() > 7 - 1e-12
    }

    def 'a step that leaps over #band has met it'() {
        expect:
        Math.abs(row(run("state 'x', initial: 1; drift x: 1 + 1e-12 * x",
                "paths 1; time until: 10, step: 5; measure met: firstTime($band)")).met.mean() - 2.35) < 0.051

        where:
        band << ['x > 3.3 && x < 3.4', 'abs(x - 3.35) < 0.05', '(x - 3.35)**2 < 0.0025']
    }

    def 'planar Brownian motion meets a small disc as often as it should, and never a point'() {
        when:
        def found = row(run("""state 'x', initial: 0.5; state 'y', initial: 0
            noise on: x, intensity: 1; noise on: y, intensity: 1""", '''
            paths 4000; time until: 4, step: 0.005; define rr: x * x + y * y
            measure dot: firstTime(rr <= 0) <= 4
            measure first: firstTime(rr < 0.0025) <= firstTime(rr > 1 || rr < 0.0025)'''))

        then: 'the logarithm of the radius is a martingale'
        agrees(found.first, Math.log(0.5) / Math.log(0.05))
        found.dot.max() == 0
    }

    def 'a sawtooth with a drawn phase stays in its range'() {
        when:
        def found = row(run("state 'c', initial: uniform(0, 1); drift c: 1", '''paths 100; time until: 5, step: 0.25
            measure high: maximum(c - floor(c)), low: minimum(c - floor(c))'''))

        then:
        found.high.max() <= 1
        found.low.min() >= 0
    }
}
