package driftlab.fit.series

import driftlab.fit.filter.Filter
import org.apache.commons.math3.distribution.PascalDistribution
import org.apache.commons.math3.distribution.PoissonDistribution
import org.apache.commons.math3.linear.CholeskyDecomposition
import org.apache.commons.math3.linear.MatrixUtils
import org.apache.commons.math3.random.Well19937c
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Path

class FiltersSpec extends Specification {
    static final List<List> ROWS = SeriesFits.relaxing(new Well19937c(1), 25, 0.3)

    @TempDir
    Path folder

    def 'the Kalman filter gives the joint normal density of #name'() {
        when:
        def plan = SeriesFits.timed(folder, model, 'observe x: y, sd: 0.3', ROWS)

        then:
        plan.model().method() == Filter.Method.KALMAN
        Math.abs(SeriesFits.likelihoods(plan).rows().sum() - joint(mean, covariance)) < 1e-6

        where:
        name << ['a stationary state', 'a position with a hidden velocity', 'a state that is driven in time']
        model << [SeriesFits.RELAXING,
                  "state 'x', initial: 2; state 'v', initial: 0; drift x: v; noise on: v, intensity: 0.2",
                  "state 'x', initial: 2; drift x: 0.1 * cos(t) + (t > 1.1 ? 0.05 : 0); " +
                          'noise on: x, intensity: 0.1 * t']
        mean << [{ 2 }, { 2 }, { 2 + 0.1 * Math.sin(it) + 0.05 * Math.max(0, it - 1.1) }]
        covariance << [{ s, t -> Math.exp(s - t) / 8 }, { s, t -> 0.04 * s * s * (3 * t - s) / 6 },
                       { s, t -> 0.01 * s**3 / 3 }]
    }

    def 'the particle filter is unbiased for a state that is seen through its logarithm'() {
        given:
        def model = "state 'z', within: [0, infinity], initial: lognormal(2, sqrt(0.125)); define x: log(z); " +
                'drift z: z * (2 - log(z) + 0.125); noise on: z, intensity: 0.5 * z'

        expect:
        isUnbiased(SeriesFits.timed(folder, model, 'observe x: y, sd: 0.3', ROWS),
                joint({ 2 }, { s, t -> Math.exp(s - t) / 8 }))
    }

    def 'it is unbiased for a switch that jumps, seen in #law counts'() {
        given:
        def model = "state 'on', within: [0, 1], initial: 0; transition 'up', to: on, rate: 0.3 * (1 - on); " +
                "transition 'down', from: on, rate: 0.2 * on; noise on: up, law: 'poisson'; " +
                "noise on: down, law: 'poisson'; define mean: 2 + 6 * on"
        def counts = [1, 3, 9, 7, 0, 12, 8, 2, 2, 6]
        def p = [1, 0]
        double right = counts.sum { y ->
            def joint = [p[0] * mass(2, y), p[1] * mass(8, y)]
            double on = 0.6 + (joint[1] / joint.sum() - 0.6) * Math.exp(-0.5)
            p = [1 - on, on]
            Math.log(joint.sum())
        }

        expect:
        isUnbiased(SeriesFits.timed(folder, model, "observe mean: y, law: '$law'$size",
                counts.indexed().collect { n, y -> [n, y] }), right)

        where:
        law                 | size        | mass
        'poisson'           | ''          | { m, y -> new PoissonDistribution(m).probability(y) }
        'negative-binomial' | ', size: 3' | { m, y -> new PascalDistribution(3, 3d / (3 + m)).probability(y) }
    }

    def 'the events between two rows are counted by firings and delayed'() {
        given:
        def model = "state 'n', initial: 0; transition 'arrive', to: n, rate: 3; noise on: arrive, law: 'poisson'; " +
                'define fresh: 0.5 * (firings(arrive) - delayed(firings(arrive), 1))'
        def counts = [0, 2, 1, 0, 4, 1]
        double right = counts.tail().sum { y ->
            Math.log((0..40).sum { n ->
                return new PoissonDistribution(3).probability(n) *
                        (n ? new PoissonDistribution(n / 2).probability(y) : y ? 0 : 1)
            })
        }

        expect:
        isUnbiased(SeriesFits.timed(folder, model, "observe fresh: y, law: 'poisson'",
                counts.indexed().collect { n, y -> [n, y] }), right)
    }

    def 'a column feeds the model as a curve, or as a constant of each series'() {
        given:
        def rows = [['id', 'when', 'y', 'u', 'start'], ['a', 0, 1.1, 0, 1], ['b', 5, 3, 1, 3], ['a', 1, 2.2, 2, 1],
                    ['b', 7, 5.5, 1, 3], ['a', 2, '', 4, 1], ['a', 3, 7.9, 2, 1]]

        when:
        def plan = SeriesFits.plan(folder, "parameters a: 0, x0: 0; state 'x', initial: x0; drift x: a",
                "data 'rows.csv', id: 'id', when: 'when', y: 'y', u: 'u', start: 'start'; set a: u, x0: start; " +
                        'series time: when, by: id; observe x: y, sd: 0.5', rows)

        then:
        Math.abs(SeriesFits.fit(plan).logLikelihood() -
                [0.1, 0.2, -0.1, 0, 0.5].sum { SeriesFits.logNormal(it, 0, 0.25) }) < 1e-6
    }

    private static boolean isUnbiased(SeriesPlan plan, double right) {
        assert plan.model().method() == Filter.Method.PARTICLES
        def ratios = (1..40).collect { Math.exp(SeriesFits.likelihoods(plan, 2048, 0.05, it).rows().sum() - right) }
        double mean = ratios.average()
        double se = Math.sqrt(ratios.sum { (it - mean)**2 } / 39 / 40)
        assert Math.abs(mean - 1) < 4 * se && se < 0.06
        true
    }

    private static double joint(Closure mean, Closure covariance) {
        def times = ROWS*.first()
        def matrix = times.collect { s ->
            times.collect { t -> covariance(Math.min(s, t), Math.max(s, t)) + (s == t ? 0.09 : 0) }
        }
        def factors = new CholeskyDecomposition(MatrixUtils.createRealMatrix(matrix as double[][]))
        def misses = MatrixUtils.createRealVector(ROWS.collect { it[1] - mean(it[0]) } as double[])
        -0.5 * (Math.log(factors.determinant) + misses.dotProduct(factors.solver.solve(misses)) +
                times.size() * Math.log(2 * Math.PI))
    }
}
