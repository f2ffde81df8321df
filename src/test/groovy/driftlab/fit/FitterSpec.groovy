package driftlab.fit

import driftlab.data.SampleValues
import org.apache.commons.math3.random.Well19937c
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Path

class FitterSpec extends Specification {
    static final String PLAIN = "data 'rows.csv', y: 1\nobserve x: y, sd: 0.6\n"
    static final String ROAD = "data 'rows.csv', count: 1, seen: 2\nparameters error: 0.05\nset N: count\n" +
            'observe n2: seen, sd: error * n2\n'

    @TempDir
    Path folder

    def 'a normal law gives the estimates, intervals and held-out scores of the textbook'() {
        given:
        def y = normals(new Well19937c(1), 2000)
        def (mean, variance) = moments(y)
        def (trained, held) = [0, 1].collect { start -> (start..<2000).step(2).collect { y[it] } }
        def (trainedMean, trainedVariance) = moments(trained)

        when:
        def result = fit(Fits.RELAXING, PLAIN + 'estimate m: [-10, 10], sigma: [0, 5]', y.collect { [it] })
        def (m, sigma) = result.findings()

        then:
        Math.abs(m.interval().estimate() - mean) < 0.002
        Math.abs(sigma.interval().estimate() - Math.sqrt(variance - 0.36)) < 0.002
        Math.abs((m.interval().high() - m.interval().low()) / m.widening() /
                (2 * 1.96 * Math.sqrt(variance / 2000)) - 1) < 0.05
        Math.abs(result.logLikelihood() + Math.log(2 * Math.PI * Math.E * variance) / 2) < 1e-4
        Math.abs(result.heldOut().model() - score(held, trainedMean, Math.sqrt(trainedVariance))) < 3e-4
        Math.abs(result.heldOut().noiseFree() - score(held, trainedMean, 0.6)) < 1e-3
        result.heldOut().verdict() == HeldOut.Verdict.BETTER
        result.warnings() == []
    }

    def 'intervals cover at about their rate with #rows'() {
        given:
        def random = new Well19937c(2)
        def plan = Fits.plan(folder, Fits.RELAXING, PLAIN + 'estimate m: [-10, 10], sigma: [0, 5]', [[-2], [8]] * 4)

        when:
        def intervals = (1..trials).collectMany {
            double[] y = normals(random, 400).collectMany { Collections.nCopies(copies, it) }
            def likelihood = new Likelihood(plan.predictor(), InputGrid.rough(new Observations([], y)))
            ProfileIntervals.at(Likelihood.maximum(likelihood, [0.6, 0.2] as double[])).findings()*.interval()
        }

        then: 'the misses are binomial, and the bounds lie 3 standard deviations from their mean'
        def truth = [m: 3, sigma: 0.8]
        int misses = intervals.count { truth[it.name()] < it.low() || truth[it.name()] > it.high() }
        Math.abs(misses - 0.1 * trials) <= 3 * Math.sqrt(2 * trials * 0.05 * 0.95)
        Math.abs(new SampleValues(intervals.findAll { it.name() == 'm' }.collect { it.high() - it.low() } as double[])
                .mean() / 0.196 - 1) < 0.08

        where:
        rows                       | copies | trials
        'independent rows'         | 1      | 60
        'each row four times over' | 4      | 15
    }

    def 'the fold model is recovered from its exact law, with the same bits on any number of threads'() {
        given:
        def plan = Fits.plan(folder, Fits.FOLD, ROAD + 'estimate c2: [1, 10], sigma: [0, 2], error: [0.01, 0.5]',
                road(1, [30, 60, 120]))
        def truth = [c2: 3, sigma: 1, error: 0.05]

        when:
        def (one, three) = [1, 3].collect { threads -> Fitter.run(plan, threads) { } }

        then: 'within 4 standard errors, which is about the width of an interval'
        one.findings()*.interval().every { Math.abs(it.estimate() - truth[it.name()]) < it.high() - it.low() }
        one.findings()*.interval().every { it.high() - it.low() < 0.3 * truth[it.name()] }
        one.heldOut().verdict() == HeldOut.Verdict.BETTER
        [one.findings(), one.heldOut(), one.curve().get().high()] ==
                [three.findings(), three.heldOut(), three.curve().get().high()]
    }

    def 'rows from the noise-free model give no evidence for noise, and a bound is flagged'() {
        given: 'a sample that is a little narrower than its error, and whose mean lies beyond the range'
        def y = normals(new Well19937c(3), 400).collect { [3 + 0.5 * (it - 3)] }

        when:
        def result = fit(Fits.RELAXING, PLAIN + 'estimate m: [0, 2.9], sigma: [0, 5]', y)

        then:
        result.findings()*.flag() == ['at its upper bound', 'at its lower bound']
        result.findings()*.interval()*.estimate() == [2.9d, 0d]
        result.findings()[1].interval().high() < 0.3
        result.heldOut().verdict() == HeldOut.Verdict.NO_EVIDENCE
        result.warnings().first().contains('widen the range')
    }

    def 'noise that the rows do not have is found worse than none'() {
        given: 'the error alone'
        def rows = normals(new Well19937c(4), 200).collect { [0.6 * it] }

        expect:
        fit(Fits.RELAXING, PLAIN + 'set sigma: 3\nestimate m: [0, 9]', rows).heldOut()
                .verdict() == HeldOut.Verdict.WORSE
    }

    def 'a stationary law fixes only c2 / c1 and sigma^2 / c1'() {
        when:
        def result = fit(Fits.FOLD, ROAD + 'estimate c1: [0.3, 3], c2: [1, 10], sigma: [0, 2]', road(5, [100]))
        def (c1, c2, sigma) = result.findings()*.interval()*.estimate()

        then:
        result.findings()*.flag() == ['not identifiable'] * 3
        result.warnings().any { it.startsWith('c1, c2 and sigma are not identifiable') }
        Math.abs(c2 / c1 - 3) < 0.2
        Math.abs(sigma**2 / c1 - 1) < 0.3
    }

    def 'parameters that are only strongly correlated are not called inseparable'() {
        given:
        def random = new Well19937c(6)
        def rows = (1..400).collect { 100 + 5 * (it % 2) }.collect { [it, 2 + 0.5 * it + 0.1 * random.nextGaussian()] }

        when:
        def result = fit(Fits.RELAXING, """data 'rows.csv', u: 1, y: 2
            parameters a: 0, b: 0
            set m: a + b * u, sigma: 0
            observe x: y, sd: 0.1
            estimate a: [-20, 20], b: [0, 1]""", rows)
        def slope = result.findings()[1]

        then:
        result.findings()*.flag() == ['', '']
        Math.abs((slope.interval().high() - slope.interval().low()) / slope.widening() /
                (2 * 1.96 * 0.1 / 2.5 / 20) - 1) < 0.1
    }

    def 'a higher place along a ridge is no sign of flatness, but where the search must go on'() {
        given: 'a search that ended on the ridge of a = 2 and b = 0.5, far from its top'
        def random = new Well19937c(6)
        def rows = (1..400).collect { 100 + 5 * (it % 2) }.collect { [it, 2 + 0.5 * it + 0.1 * random.nextGaussian()] }
        def plan = Fits.plan(folder, Fits.RELAXING, """data 'rows.csv', u: 1, y: 2
            parameters a: 0, b: 0; set m: a + b * u, sigma: 0; observe x: y, sd: 0.1
            estimate a: [-20, 20], b: [0, 1]""", rows)
        def likelihood = new Likelihood(plan.predictor(), InputGrid.rough(plan.observations()))
        double[] early = [(12.25 + 20) / 40, 0.4]
        def maximum = new LikelihoodMaximum(likelihood, FisherInformation.at(likelihood, early),
                ParameterPoint.of(likelihood, early), true)

        when:
        def ridges = Identifiability.of(maximum)

        then:
        ridges.groups() == []
        ridges.highest().height() > maximum.place().height() + 100
    }

    private FitResult fit(String model, String lines, List<List> rows) {
        Fitter.run(Fits.plan(folder, model, lines, rows), 2) { }
    }

    /** The law has mean 3 and deviation 0.8, and the error 0.6. */
    private static List<Double> normals(random, int count) {
        (1..count).collect { 3 + random.nextGaussian() }
    }

    private static List<Double> moments(List<Double> y) {
        double mean = y.average()
        [mean, y.collect { (it - mean)**2 }.average()]
    }

    private static double score(List<Double> y, double mean, double sd) {
        y.collect { Math.log(Fits.normal(it, mean, sd)) }.average()
    }

    private static List<List> road(int seed, List<Integer> counts) {
        def random = new Well19937c(seed)
        (0..<900).collect { counts[it % counts.size()] }
                .collect { [it, Fits.freeVehicles(random, it, 3, 1) * (1 + 0.05 * random.nextGaussian())] }
    }
}
