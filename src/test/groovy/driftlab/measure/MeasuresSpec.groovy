package driftlab.measure

import static driftlab.Lab.agrees
import static driftlab.Lab.row
import static driftlab.Lab.rows
import static driftlab.Lab.run

import driftlab.expr.Form
import spock.lang.Specification

class MeasuresSpec extends Specification {
    static final String WAVE = "parameters when: 1; state 'x', initial: 0; drift x: cos(t)"
    static final String BROWNIAN = "state 'x', initial: 0; noise on: x, intensity: 1"

    def 'on the path sin(t), #measure is #value'() {
        expect:
        Math.abs(row(run(WAVE, "paths 1; time until: 10, step: 0.001; measure m: $measure")).m.mean() - value) < within

        where:
        measure                                       | value                              | within
        'last(x + t)'                                 | Math.sin(10) + 10                  | 1e-6
        'at(0, x + 1)'                                | 1                                  | 1e-12
        'at(pi / 3, t)'                               | Math.PI / 3                        | 1e-15
        'at(uniform(2.0004, 2.00049), t)'             | 2                                  | 1e-12
        'at(uniform(2.00051, 2.0006), t)'             | 2.001                              | 1e-12
        'timeAverage(x)'                              | (1 - Math.cos(10)) / 10            | 1e-6
        'timeAverage(x, from: 1.00005, until: pi)'    | (1 + Math.cos(1.00005)) / (Math.PI - 1.00005) | 1e-6
        'maximum(x)'                                  | 1                                  | 1e-6
        'maximum(x, from: 2.00005, until: 6)'         | Math.sin(2.00005)                  | 1e-6
        'minimum(x, until: 4)'                        | Math.sin(4)                        | 1e-6
        'firstTime(x >= 0.5)'                         | Math.PI / 6                        | 1e-6
        'firstTime(x > 2 || -0.5 > x)'                | 7 * Math.PI / 6                    | 1e-6
        'firstTime(x >= 0)'                           | 0                                  | 1e-12
        'firstTime(x > 0.5 && t > 4)'                 | 13 * Math.PI / 6                   | 1e-3
        'crossings(x, 0.5)'                           | 4                                  | 1e-12
        'crossings(x, 0)'                             | 3                                  | 1e-12
        'settlingTime(x > 0.5)'                       | Math.PI / 6                        | 1e-3
        'settlingTime(x > 0.5 || t > 1.5, factor: 9)' | Math.PI / 6                        | 1e-3
        'settlingTime(abs(x) > 0.8, factor: 1.2)'     | Math.asin(0.8)                     | 1e-3
        'settlingTime(x > 0.9 || t > 3)'              | 3                                  | 1.1e-3
        'maximum(x) - 2 * minimum(x) + when'          | 4                                  | 1e-5
    }

    def '#measure never happens, and is missing'() {
        expect:
        row(run(WAVE, "paths 3; time until: 10, step: 0.01; measure m: $measure")).m.count() == 0

        where:
        measure << ['firstTime(x > 2)', 'firstTime(x > 2) * 0 + 1', 'settlingTime(t > 4)']
    }

    def 'a swept time is hit exactly at each point'() {
        expect:
        rows(run(WAVE, '''sweep when: [0.25, 0.7, 1]; paths 2; time until: 2 * when, step: 0.3
                measure m: at(when, t), n: last(t)'''))
                .every { it.m.mean() == it.when && it.n.mean() == 2 * it.when }
    }

    def 'the extremes of Brownian motion count what happens between steps, and agree with its first passage'() {
        when:
        def found = row(run(BROWNIAN, '''paths 40000; time until: 1, step: 0.25
            measure high: maximum(x), low: minimum(3 - 2 * x), late: maximum(x, from: 0.5)
            measure differ: (high >= 1) != (firstTime(x >= 1) <= 1)'''))

        then:
        agrees(found.high, Math.sqrt(2 / Math.PI))
        agrees(found.low, 3 - 2 * Math.sqrt(2 / Math.PI))
        agrees(found.late, Math.sqrt(1 / Math.PI))
        found.differ.max() == 0
    }

    def 'under the rule #rule, #condition comes true by t = 1 with the chance #chance'() {
        expect:
        agrees(row(run("state 'x', within: [0, infinity], initial: 1; noise on: x, intensity: 1; boundary x: '$rule'",
                "paths 40000; time until: 1, step: 0.1; measure met: firstTime($condition) <= 1")).met, chance)

        where:
        rule       | condition   | chance
        'absorb'   | 'x <= 0'    | 0.3173
        'reflect'  | 'x <= 0'    | 0.3173
        'truncate' | 'x <= 0'    | 0.3173
        'absorb'   | 'x < -0.05' | 0
        'reflect'  | 'x < 0'     | 0
        'reflect'  | 'x == 0.5'  | 0.6171
    }

    def 'an absorbed path makes no more excursions'() {
        when:
        def found = row(run("state 'x', within: [0, 3], initial: 0; noise on: x, intensity: 1; boundary x: 'absorb'",
                'paths 100; time until: 1, step: 0.1; measure top: maximum(x), hit: firstTime(x > 0.01)'))

        then:
        found.top.max() == 0
        found.hit.count() == 0
    }

    def 'no path meets #condition where the noise is #noise'() {
        when:
        def results = run(
                "state 'x', within: [0, infinity], initial: 0.2; drift x: 1 - x; noise on: x, intensity: $noise",
                "paths 1000; time until: 5, step: 0.05; measure hit: firstTime($condition)")

        then:
        row(results).hit.count() == 0
        results.warnings().any { it.contains('mostly between steps') } == noise.contains('sqrt')

        where:
        noise           | condition
        '1.3 * sqrt(x)' | 'x <= 0'
        '2 * x'         | 'x <= 0'
        '2 * x'         | 'x <= 1e-6'
    }

    def 'a draw is made once per path for each call written'() {
        when:
        def found = row(run(BROWNIAN, '''paths 20000; time until: 1, step: 1
            define u: uniform(2, 4)
            measure same: u - u, other: (u - uniform(2, 4))**2, die: integers(1, 6), z: (normal(1, 3) - 1)**2'''))

        then:
        found.same.max() == 0
        agrees(found.other, 2 / 3)
        agrees(found.die, 3.5)
        [found.die.min(), found.die.max()] == [1d, 6d]
        agrees(found.z, 9)
    }

    def 'records hold statistics over time, whole paths, and measures so far'() {
        when:
        def results = run(BROWNIAN, '''paths 5000; time until: 1, step: 0.03
            measure end: last(x); record x, peak: maximum(x), every: 0.5, keep: 300''')
        def point = row(results).result
        def variance = { time -> point.series().statistic(Form.VARIANCE, time, 0) }

        then:
        variance(0) == 0
        Math.abs(variance(1) - 0.5) < 4 * 0.5 * Math.sqrt(2 / 5000)
        Math.abs(variance(2) - point.column(0).variance()) < 1e-12
        point.trajectories().collect { it[0][2] } == point.tally().values[0].toList().take(300)
        point.trajectories().every { it[1][0] <= it[1][1] && it[1][1] <= it[1][2] && it[0][2] <= it[1][2] }
    }

    def 'a measure that is not finite is left out, with a warning'() {
        when:
        def results = run(BROWNIAN, 'paths 1000; time until: 1, step: 1; measure root: last(sqrt(x))')

        then:
        Math.abs(row(results).root.count() - 500) < 4 * Math.sqrt(250)
        results.warnings().any { it.startsWith('root is missing on') }
    }

    def 'under the rule #rule, the minimum reaches #level as often as a free path would'() {
        expect:
        agrees(row(run("state 'x', within: [0, infinity], initial: 1; noise on: x, intensity: 1; boundary x: '$rule'",
                "paths 20000; time until: 1, step: 0.5; measure met: minimum(x) <= $level")).met, chance)

        where:
        rule       | level | chance
        'reflect'  | 0     | 0.3173
        'reflect'  | 0.1   | 0.3681
        'truncate' | 0     | 0.3173
    }

    def 'a zero between t = 1 and t = 2 has the chance that the arcsine law gives'() {
        expect:
        agrees(row(run(BROWNIAN,
                'paths 20000; time until: 2, step: 0.25; measure met: firstTime(x == 0 && t >= 1) <= 2')).met, 0.5)
    }

    def '#line is warned of, in a measure or not'() {
        expect:
        run("$BROWNIAN; state 'y', initial: 0; noise on: y, intensity: 1", "paths 200; time until: 1, step: 0.1; $line")
                .warnings().any { it.contains(words) }

        where:
        line                                          | words
        'measure m: firstTime(x == 0.1 && y > 0) < 1' | 'only between steps'
        'measure m: firstTime(sin(x) >= 1) < 1'       | 'only between steps'
        'measure m: firstTime(x > 1)'                 | 'which are the early ones'
        'derive m: mean(firstTime(x > 1))'            | 'which are the early ones'
        'derive m: mean(last(sqrt(x)))'               | 'infinite or not a number'
        'derive m: mean(crossings(x, 0))'             | 'grows as the step shrinks'
    }

    def 'to count the paths on which an event happened earns no warning'() {
        expect:
        run(BROWNIAN, 'paths 200; time until: 1, step: 0.1; derive n: count(firstTime(x > 1))').warnings() == []
    }
}
