package driftlab.jump

import static driftlab.Lab.agrees
import static driftlab.Lab.check
import static driftlab.Lab.row
import static driftlab.Lab.rows
import static driftlab.Lab.run

import org.apache.commons.math3.distribution.NormalDistribution
import org.apache.commons.math3.distribution.UniformRealDistribution
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest
import spock.lang.Specification

class EventsSpec extends Specification {

    def "calls have Merton's prices"() {
        when:
        def results = check('''state 'S', within: [0, infinity], initial: 100
                drift S: (0.05 - (exp(-0.1 + 0.15**2 / 2) - 1)) * S; noise on: S, intensity: 0.2 * S
                event 'crash', rate: 1, set: [S: S * exp(normal(-0.1, 0.15))]''', '''paths 100000; time until: 1
                [80, 100, 120].each { measure "c$it": exp(-0.05) * last(max(S - it, 0)) }''')

        then:
        row(results).with { agrees(c80, 25.9555) && agrees(c100, 12.7613) && agrees(c120, 5.09055) }
        results.warnings() == []
    }

    def 'a window that opens at an event sees only the value after it, #method'() {
        when:
        def found = row(run("""state 'c', initial: 0; $motion
                event 'dose', at: 0, every: 12, set: [c: c + 10]""", """paths 2; time until: 23$step
                measure lowest: minimum(c), trough: minimum(c, from: 12), before: minimum(c, from: 6, until: 12)
                measure low: firstTime(c < 2, otherwise: 99), late: firstTime(t >= 12 && c < 11, otherwise: 99)
                measure gated: maximum((t >= 12) / c), across: crossings(c, 1)"""))
        double first = 10 * Math.exp(-12 * rate)
        double second = (first + 10) * Math.exp(-11 * rate)

        then:
        [lowest: first, trough: second, before: first, low: 99, gated: 1 / second, across: 0,
         late  : rate ? 12 + Math.log((first + 10) / 11) / rate : 99,
        ].findAll { name, right -> !(Math.abs(found[name].mean() - right) < 1e-4) } == [:]

        where:
        method           | motion              | step           | rate
        'in steps'       | 'drift c: -0.1 * c' | ', step: 0.01' | 0.1d
        'in exact jumps' | ''                  | ''             | 0d
    }

    def 'a dose comes back whole after a lag, however the steps fall'() {
        when: 'x is 1 from 0.37, falls at the rate 1 from 1.37, and at 1 - s from 2.37 + s'
        def found = row(run('''state 'x', initial: 0; drift x: -delayed(x, 1)
                event 'dose', at: 0.37, set: [x: x + 1]''',
                'paths 1; time until: 2.87, step: 0.013; measure end: last(x), lagged: at(1.37, delayed(x, 1))'))

        then:
        Math.abs(found.end.mean() + 0.375) < 0.013**2
        Math.abs(found.lagged.mean() - 1) < 1e-12
    }

    def "a neuron fires at Siegert's rate"() {
        when:
        def results = check('''parameters mu: 15, sigma: 5, tau: 0.02; state 'V', initial: 10
                state 'lastSpike', initial: -1
                define awake: t >= lastSpike + 0.002
                drift V: awake * (mu - V) / tau; noise on: V, intensity: awake * sigma / sqrt(tau)
                event 'spike', when: V >= 20, set: [V: 10, lastSpike: t]''',
                '''sweep mu: [15, 25, 18], sigma: [5, 2, 2]; paths 500; time until: 4
                measure hertz: (last(firings(spike)) - at(1, firings(spike))) / 3''')

        then:
        [rows(results)*.hertz, [9.46080, 42.8496, 7.66785]].transpose().every { found, exact -> agrees(found, exact) }
        results.warnings() == []
    }

    def 'a kick at a level keeps its period and its mean'() {
        when:
        def found = row(check('''state 'X', initial: 70; drift X: 10 - 0.2 * X; noise on: X, intensity: 0.1 * X
                event 'kick', when: X <= 50, set: [X: X + 20]''', '''paths 2000; time until: 300
                measure m: timeAverage(X, from: 100), rate: (last(firings(kick)) - at(100, firings(kick))) / 200'''))

        then:
        agrees(found.m, 63.6135) && agrees(found.rate, 1 / 7.3457)
    }

    def 'one step finds the whole law of a first passage, and the path goes on from the level'() {
        when:
        def found = row(run('''state 'x', initial: 0; state 'hit', initial: 9; noise on: x, intensity: 1
                event 'reset', when: x >= 1, set: [hit: min(hit, t), x: x - 100]''',
                '''paths 20000; time until: 4, step: 4
                measure when: last(hit), free: last(x + 100 * firings(reset)), top: maximum(x),
                seen: (firstTime(x >= 1) <= 4) == (when <= 4)'''))
        def normal = new NormalDistribution()
        def values = found.result.tally().values()
        def ranks = values[0].findAll { it <= 4 }.collect {
                normal.cumulativeProbability(-1 / Math.sqrt(it)) / normal.cumulativeProbability(-0.5) }

        then:
        new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new UniformRealDistribution(), ranks as double[]) <
                2.2 / Math.sqrt(ranks.size())
        new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new NormalDistribution(0, 2), values[1]) <
                2.2 / Math.sqrt(20000)
        Math.abs(ranks.size() / 20000 - 2 * normal.cumulativeProbability(-0.5)) < 4 * 0.5 / Math.sqrt(20000)
        found.top.max() < 1 + 1e-9
        found.seen.mean() == 1
    }

    def 'a ball bounces as often, and comes as high, as its formula says'() {
        when: 'it lands at 1, 2.6 and 3.88, and rests from 9 on'
        def results = check('''state 'h', initial: 1; state 'v', initial: 0; drift h: v, v: -2
                event 'bounce', when: h <= 0, set: [v: -0.8 * v]''',
                'paths 1; time until: 4; measure n: last(firings(bounce)), end: last(h)')

        then:
        row(results).n.mean() == 3
        Math.abs(row(results).end.mean() / (1.024 * 0.12 - 0.12**2) - 1) < 1e-4
        results.warnings() == []
    }

    def 'a ball never falls through the floor in silence once its bounces have no end'() {
        when:
        def results = run('''state 'h', initial: 1; state 'v', initial: 0; drift h: v, v: -2
                event 'bounce', when: h <= 0, set: [v: -0.8 * v]''',
                'paths 1; time until: 12, step: 0.01; measure end: last(h)')

        then:
        results.warnings().any { it =~ /1 of 1 path failed.*(without end|so fast)/ }
    }

    def 'doses fire at #times, and a value read then is the one after, with #drift'() {
        when:
        def found = row(run("state 'x', initial: 0; $drift; event 'dose', $times, set: [x: x + 1]",
                'paths 1; time until: 0.6, step: 0.07; ' +
                'measure a: at(0, x), b: at(0.3, x), c: last(x), area: timeAverage(x)'))

        then:
        [['a', 'b', 'c', 'area'].collect { found[it].mean() }, values].transpose().every { a, b ->
                Math.abs(a - b) < 1e-9 }

        where:
        [times, values, drift] << [[['at: [0.45, 0, 0.3]', [1, 2, 3, 1.75]], ['every: 0.1', [0, 3, 6, 2.5]],
                ['at: 0.15, every: 0.3', [0, 1, 2, 1]],
                                    ['when: t >= 0.3', [0, 1, 1, 0.5]], ['when: t > 0.4', [0, 0, 1, 1 / 3]]],
                                   ['', "state 'y', initial: 1; drift y: -y"]].combinations { one, other ->
                                   one + other }
    }

    def 'simultaneous events fire in the order of their lines, and each reads before it sets, with #drift'() {
        when:
        def found = row(run("""state 'a', initial: 1; state 'b', initial: 2; $drift
                event 'follow', when: a == 2, set: [b: 10 * b]
                event 'swap', at: 1, set: [a: b, b: a]
                event 'add', at: 1, set: [b: b + 5]
                event 'never', when: b > 0, set: [a: -1]""",
                'paths 1; time until: 2, step: 0.3; measure x: last(a), y: last(b)'))

        then:
        [found.x.mean(), found.y.mean()] == [2d, 15d]

        where:
        drift << ['', "state 'z', initial: 1; drift z: -z"]
    }

    def 'events that set each other off without end fail their path'() {
        expect:
        run('''state 'x', initial: 0; event 'go', at: 1, set: [x: 1]
                event 'down', when: x > 0.5, set: [x: -1]; event 'up', when: x < -0.5, set: [x: 1]''',
                'paths 2; time until: 2; measure m: last(x)').warnings().any {
                it =~ /On 2 paths the event \w+ fired without end/ }
    }

    def 'a draw in set: is new at each firing, and may use the states'() {
        when: 'a cell doubles its molecules and splits them, five times'
        def found = row(run('''state 'n', initial: 20; state 's', initial: 0
                event 'divide', every: 1, set: [n: binomial(2 * n, 0.5), s: s + normal(0, 1)]''',
                'paths 20000; time until: 5; measure m: last(n), v: last((n - 20)**2), w: last(s * s)'))

        then:
        agrees(found.m, 20) && agrees(found.v, 50) && agrees(found.w, 5)
    }

    def 'a rate that follows a diffusion has the survival of a Brownian functional'() {
        when: 'Cameron and Martin: E exp(-int W**2) = cosh(sqrt(2) t)**-0.5'
        def results = check("state 'x', initial: 0; noise on: x, intensity: 1; event 'kill', rate: x * x",
                'paths 50000; time until: 1; measure alive: last(firings(kill) == 0)')

        then:
        agrees(row(results).alive, 1 / Math.sqrt(Math.cosh(Math.sqrt(2))))
        results.warnings() == []
    }

    def 'the delayed value of a count is that count, and each of its jumps comes once'() {
        when: 'each order is delivered 1.5 later'
        def found = row(run('''state 'A', initial: 0; noise on: transition('order', to: A, rate: 3), law: 'poisson'
                state 'got', initial: 0; event 'deliver', when: delayed(A, 1.5) > got, set: [got: got + 1]''',
                '''paths 2000; time until: 10, step: 0.7
                measure g: last(got), same: g == at(8.5, A), first: firstTime(got > 0) - firstTime(A > 0)'''))

        then:
        agrees(found.g, 25.5)
        found.same.mean() == 1
        [found.first.min(), found.first.max()].every { Math.abs(it - 1.5) < 1e-9 }
    }

    def 'no measure sees a path beyond a level at which #condition resets it'() {
        expect:
        row(run("state 'x', initial: 0; noise on: x, intensity: 1; event 'back', when: $condition, set: [x: 0]",
                'paths 500; time until: 2, step: 0.002; measure m: firstTime(x < -0.52) < 9 || maximum(x) > 0.52'))
                .m.mean() == 0

        where:
        condition << ['abs(x) >= 0.5', '0.5 <= x || -x >= 0.5', 'x >= 0.5 || x <= -0.5']
    }

    def 'the periodic condition #condition fires once in each period, with #drift'() {
        when:
        def results = check("state 'x', initial: 1; $drift; event 'e', when: $condition",
                "paths 1; time until: $end; measure m: last(firings(e))")

        then:
        row(results).m.mean() == count
        results.warnings() == []

        where:
        [condition, end, count, drift] << [[['mod(t, 24) < 8', 100, 4], ['mod(t, 24) >= 8', 100, 4],
                                            ['mod(t, 0.1) < 0.03', 0.95, 9], ['sin(t) > 0.5', 20, 4]],
                                           ['', 'drift x: -x']].combinations()*.flatten()
    }

    def 'theory that would ignore #what is missing, with a note'() {
        when:
        def results = run("state 'x', initial: 0; drift x: -x; noise on: x, intensity: 1; $line",
                'derive a: expected(1, x), b: stationaryMean(x), c: meanFirstTime(x > 1), d: linearNoiseVariance(x), ' +
                'e: growthRate(x)')

        then:
        row(results).with { [a, b, c, d, e] }.every { it.naN }
        results.notes().size() == 5 && results.notes().every { it.contains(words) }

        where:
        what       | line                                                        | words
        'an event' | "event 'e', rate: 1, set: [x: 0]"                           | 'the event e'
        'a delay'  | 'drift x: -delayed(x, 1)'                                   | 'a delay'
        'a jump'   | "noise on: transition('j', to: x, rate: 1), law: 'poisson'" | 'is missing'
    }
}
