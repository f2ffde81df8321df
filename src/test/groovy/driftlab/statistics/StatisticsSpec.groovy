package driftlab.statistics

import static driftlab.Lab.row
import static driftlab.Lab.run

import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics
import org.apache.commons.math3.stat.descriptive.rank.Percentile
import spock.lang.Specification

class StatisticsSpec extends Specification {
    static final String MODEL = "parameters a: 1; state 'x', initial: 1e6; noise on: x, intensity: a"

    def 'merged statistics equal those of all the values at once'() {
        when:
        def found = row(run(MODEL, '''paths 3001; time until: 1, step: 1; measure m: last(x)
            derive v: variance(m), s: sd(m), e: se(m), n: count(m), q: quantile(m, 0.3), top: quantile(m, 1)
            derive above: mean(m > 1e6)'''))
        double[] values = found.result.tally().values[0]
        def direct = new DescriptiveStatistics(values)

        then:
        found.n == 3001
        Math.abs(found.m.mean() - direct.mean) < 1e-8
        Math.abs(found.v / direct.variance - 1) < 1e-9
        Math.abs(found.e - found.s / Math.sqrt(3001)) < 1e-15
        Math.abs(found.q - new Percentile().withEstimationType(Percentile.EstimationType.R_7).evaluate(values,
                30)) < 1e-9
        found.top == direct.max
        found.above == values.toList().count { it > 1e6 } / 3001d
    }

    def 'the sketch keeps within its stated error on #order values'() {
        given:
        def sketch = new Quantiles(1024)
        def values = (0..<100_000).toList()
        (order == 'shuffled' ? values.shuffled(new Random(1)) : values).each { sketch.add(it) }

        expect:
        sketch.rankError() > 0
        sketch.rankError() < 0.04
        (0..50).every { Math.abs(sketch.quantile(it / 50) / 100_000 - it / 50) <= sketch.rankError() }

        where:
        order << ['sorted', 'shuffled']
    }

    def 'overall lines run across points, and may be used at them'() {
        when:
        def results = run(MODEL, '''sweep a: 1..5; derive d: a * a, share: d / top
            overall average: mean(d), top: maximum(d), middle: quantile(a, 0.5), spread: top - minimum(d)
            expect share <= 1''')

        then:
        (0..3).collect(results.variants().first()::overall) == [11d, 25d, 3d, 24d]
        results.verdicts()*.held() == [true]
    }

    def 'a search over a quantity that has no value is missing, and says why'() {
        when:
        def results = run(MODEL, 'derive roots: signChanges(sqrt(-a), a, 1, 2)')

        then:
        row(results).roots.naN
        results.notes().any { it.contains('the quantity has no value in the range') }
    }

    def '"expect #condition" fails at #failures points'() {
        when:
        def verdict = run(MODEL, """sweep a: [1, 2, 1e5]; paths 100; time until: 1, step: 1
            measure m: last(x - 1e6), never: firstTime(x < -1e9); expect $condition""").verdicts().first()

        then:
        verdict.failures() == failures
        verdict.firstFailure() == first

        where:
        condition          || failures | first
        'sd(m) < 2 * a'    || 0        | ''
        'sd(m) < 1.5'      || 2        | 'point 1 (a = 2)'
        'abs(m) < 100'     || 1        | 'point 2 (a = 100000)'
        'mean(never) < 10' || 3        | 'point 0 (a = 1)'
    }
}
