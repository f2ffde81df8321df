package driftlab.run

import static driftlab.Lab.agrees
import static driftlab.Lab.row
import static driftlab.Lab.rows
import static driftlab.Lab.runFold

import spock.lang.Specification

/** The values come from the closed stationary law and the backward Kolmogorov equation. */
class FoldModelSpec extends Specification {
    def 'the stationary mean and variance at N = #n, scheme #scheme'() {
        when:
        def found = row(runFold("""
            set N: $n; paths 8000; time until: $until, step: $step; scheme '$scheme'
            measure slow: last(n1), squared: last((n1 - $mean)**2)"""))

        then:
        agrees(found.slow, mean)
        agrees(found.squared, variance)

        where:
        n   | scheme  | until | step  || mean         | variance
        53  | 'auto'  | 1500  | 0.1   || 0.9217948718 | 2.837473702
        60  | 'auto'  | 80    | 0.05  || 10.36363636  | 30.77685950
        100 | 'auto'  | 15    | 0.02  || 64.28571429  | 153.0612245
        150 | 'auto'  | 8     | 0.005 || 131.25       | 273.4375
        100 | 'euler' | 15    | 0.002 || 64.28571429  | 153.0612245
    }

    def 'the law before stationarity at N = #n'() {
        when:
        def found = row(runFold("""
            set N: $n; paths 20000; time until: 27, step: 0.02
            define ts: uniform(25, 27)
            measure slow: at(ts, n1), squared: at(ts, (n1 - $mean)**2), free: at(ts, q >= 0.85 * k * v2)"""))

        then:
        agrees(found.slow, mean)
        agrees(found.squared, sd * sd)
        agrees(found.free, free)

        where:
        n  || mean   | sd    | free
        50 || 1.137  | 1.285 | 0.9985
        52 || 2.168  | 2.082 | 0.9884
        55 || 4.617  | 3.469 | 0.9134
        60 || 10.468 | 5.533 | 0.5661
    }

    def 'a start at #start is right at t = #until'() {
        when:
        def found = row(runFold("""
            initial n1: $start; paths 20000; time until: $until, step: 0.005
            measure slow: last(n1), squared: last((n1 - $mean)**2)"""))

        then:
        agrees(found.slow, mean)
        agrees(found.squared, sd * sd)

        where:
        start        | until || mean  | sd
        '100 - 1e-6' | 0.5   || 75.80 | 6.64
        '100'        | 0.5   || 75.80 | 6.64
        '1e-6'       | 10    || 14.80 | 21.60
    }

    def 'the mean time from 10 to 60'() {
        expect:
        agrees(row(runFold('''
            initial n1: 10; paths 20000; time until: 25, step: 0.01
            measure hit: firstTime(n1 >= 60)''')).hit, 1.934776)
    }

    def 'a start at 0 stays there'() {
        expect:
        row(runFold('initial n1: 0; paths 10; time until: 5, step: 0.1; measure top: maximum(n1)')).top.max() == 0
    }

    def 'no path leaves the domain at step #step, and no rule or clipping holds it'() {
        when:
        def found = rows(runFold("""
            sweep N: [1, 50, 100, 150, 190]; paths 500; time until: 100, step: $step
            measure low: minimum(n1), high: maximum(n1, from: $step)"""))

        then:
        found.every { it.result.failed() == 0 && it.result.ruleUses().isEmpty() }
        found.every { it.low.count() == 500 && it.low.min() >= 0 && it.high.max() <= it.N }

        where:
        step << [0.1, 1, 10]
    }

    def 'plain Euler at step 0.01 throws out 15% of the paths at N = 150, and says so'() {
        when:
        def results = runFold("""
            set N: 150; paths 4000; time until: 27, step: 0.01; scheme 'euler'
            measure slow: last(n1)""")
        def found = row(results)

        then:
        Math.abs(found.result.failed() / 4000 - 0.15) < 4 * Math.sqrt(0.15 * 0.85 / 4000) + 0.005
        found.slow.count() == 4000 - found.result.failed()
        results.warnings().any { it.contains('left their domain') }
    }

    def 'a path that decays far below the smallest double keeps its logarithm'() {
        given:
        double alphaN = 190 / 10
        double rate = 3 * alphaN - 1 - alphaN * alphaN / 2

        expect:
        agrees(row(runFold('''
            set N: 190; initial n1: 1e-20; paths 500; time until: 50, step: 0.01
            measure exponent: last(log(n1 / 1e-20) / t)''')).exponent, rate)
    }

    def 'the deterministic curve is the closed form, at N = 50 too'() {
        when:
        def found = rows(runFold('sweep N: 1..150; derive flow: equilibrium(q)'))

        then:
        found.size() == 150
        found.every { Math.abs(it.flow - (it.N <= 50 ? 60 * it.N : 3000 + (10 - 50 / 3d) * (it.N - 50))) < 1e-8 }
    }
}
