package driftlab.boundary

import static driftlab.Lab.agrees
import static driftlab.Lab.plan
import static driftlab.Lab.row
import static driftlab.Lab.run

import driftlab.source.BadInput
import spock.lang.Specification

/** Networks whose laws are known, and bounds that no analysis settles. */
class SkorokhodProblemSpec extends Specification {
    private static String queues(Map<String, Object> initial, String rule = 'reflect') {
        initial.collect { name, value ->
            "state '$name', within: [0, infinity], initial: $value; boundary $name: '$rule'\n"
        }.join()
    }

    def 'queues in series keep their product of exponential laws, declared as #order'() {
        when:
        def found = row(run(queues([a: '-log(uniform(0, 1))', b: '-log(uniform(0, 1)) / 2',
                                    c: '-log(uniform(0, 1))'].subMap(order)) + '''
            noise on: transition('in', to: a, rate: 1), intensity: 1
            noise on: transition('ab', from: a, to: b, rate: 2), intensity: 1
            noise on: transition('bc', from: b, to: c, rate: 3), intensity: 1
            noise on: transition('out', from: c, rate: 2), intensity: 1''', '''
            paths 4000; time until: 2, step: 0.002
            measure x: last(a), y: last(b), z: last(c), both: last(b * c), low: minimum(min(a, b, c))'''))

        then:
        [[found.x, 1], [found.y, 0.5], [found.z, 1], [found.both, 0.5]].every { m, exact -> agrees(m, exact) }
        found.low.min() >= 0

        where:
        order << [['a', 'b', 'c'], ['c', 'b', 'a']]
    }

    def 'a join waits for the later of two arrivals, under #rule'() {
        when: 'the gap is a free Brownian motion, and the shorter queue stays empty'
        def found = row(run(queues([a: 0, b: 0], rule) + '''state 'done', initial: 0
            transition 'first', to: a, rate: 1; transition 'second', to: b, rate: 1; noise on: first
            transition 'join', change: [a: -1, b: -1, done: 1], rate: 100''', '''
            paths 4000; time until: 1, step: 0.0002; measure gap: last((a - b)**2), out: last(done + min(a, b))'''))

        then: 'so min(1 + W, 1) has come out'
        agrees(found.gap, 1)
        agrees(found.out, 1 - 1 / Math.sqrt(2 * Math.PI))

        where:
        rule << ['reflect', 'truncate']
    }

    def 'a fork feeds two queues, and each is a reflected Brownian motion'() {
        when:
        def found = row(run(queues([a: '-log(uniform(0, 1)) / 2', b: '-log(uniform(0, 1)) / 4']) + '''
            noise on: transition('fork', change: [a: 1, b: 1], rate: 1)
            transition 'slow', from: a, rate: 2; transition 'fast', from: b, rate: 3''',
                'paths 4000; time until: 2, step: 0.002; measure x: last(a), y: last(b)'))

        then:
        agrees(found.x, 0.5)
        agrees(found.y, 0.25)
    }

    def 'the jobs of a closed loop of like stations spread evenly over the simplex'() {
        when:
        def found = row(run(queues([a: 1, b: 0, c: 0]) + '''
            [[a, b], [b, c], [c, a]].eachWithIndex { pair, i ->
                noise on: transition("s$i", from: pair[0], to: pair[1], rate: 1)
            }''', '''paths 4000; time until: 1, step: 0.0005
            measure square: last(a * a), both: last(b * c), leak: maximum(abs(a + b + c - 1))'''))

        then:
        agrees(found.square, 1 / 6)
        agrees(found.both, 1 / 12)
        found.leak.max() < 1e-12
    }

    def 'an empty loop that feeds back #share passes on what comes in, by the traffic equations'() {
        when:
        def results = run(queues([a: 0, b: 0]) + """state 'gone', initial: 0; state 'served', initial: 0
            transition 'in', to: a, rate: 1; transition 'ab', change: [a: -1, b: 1, served: 1], rate: 5000
            transition 'back', from: b, to: a, rate: 3000 * $share
            transition 'out', from: b, to: gone, rate: 3000 * (1 - $share)""",
                'paths 1; time until: 1, step: 0.01; measure left: last(gone), busy: last(served), q: last(a + b)')
        def found = row(results)

        then:
        results.warnings().any { it.contains('did not agree') } == !settles
        !settles || Math.abs(found.left.mean() - 1) < 1e-4 && Math.abs(found.busy.mean() * (1 - share) - 1) < 1e-4
        found.q.mean() == 0

        where:
        share | settles
        0.5   | true
        0.9   | true
        0.999 | false
    }

    def 'a rule acts where the #term points out only for a moment that no probe sees'() {
        when:
        def found = row(run("${queues(x: 0.01)} $model",
                'paths 50; time until: 100, step: 0.1; measure low: minimum(x)'))

        then:
        found.result.failed() == 0
        found.result.ruleUses().x > 0
        found.low.min() == 0

        where:
        term    | model
        'drift' | 'drift x: abs(t - 50) < 1e-3 ? -100 : -x; noise on: x, intensity: x'
        'noise' | 'drift x: -x; noise on: x, intensity: abs(t - 50) < 1e-3 ? 10 : x'
    }

    def 'fractions of an epidemic with births may be declared within [0, 1], with #noise'() {
        when:
        def results = run("""parameters beta: 0.5
            state 'S', within: [0, 1], initial: 0.99; state 'I', within: [0, 1], initial: 0.01
            state 'R', within: [0, 1], initial: 0
            drift S: 0.02 - beta * S * I - 0.02 * S, I: beta * S * I - 0.22 * I, R: 0.2 * I - 0.02 * R; $noise""",
                'paths 20; time until: 1500, step: 0.1; measure s: last(S)')

        then:
        row(results).result.failed() == 0
        Math.abs(row(results).s.mean() - 0.44) <= 4 * row(results).s.se() + 1e-6

        where:
        noise << ["noise 'none'", 'noise on: beta, intensity: 0.01']
    }

    def 'a gap that is declared positive runs, and a car that brakes at #braking is watched'() {
        when: 'it stops within 1 / (2 braking)'
        def results = run("""state 'gap', within: [0, infinity], initial: 1; state 'v', initial: 1
            drift gap: -v, v: -$braking""", 'paths 1; time until: 2, step: 0.01; measure least: minimum(gap)')

        then:
        row(results).result.failed() == (crashes ? 1 : 0)
        results.warnings().any { it.contains("boundary gap: 'reflect'") } == crashes
        crashes || Math.abs(row(results).least.mean() - 0.5) < 1e-9

        where:
        braking | crashes
        1       | false
        0.4     | true
    }

    def 'a crossing that is certain from the start is still refused'() {
        when:
        plan('''state 'A', within: [0, infinity], initial: 5; state 'B', within: [0, infinity], initial: 0
            noise on: transition('ab', from: A, to: B, rate: A)''', 'time until: 1; measure m: last(B)')

        then:
        def refusal = thrown(BadInput)
        refusal.message.contains('the noise would carry B across its lower bound 0')
    }
}
