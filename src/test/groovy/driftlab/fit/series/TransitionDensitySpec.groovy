package driftlab.fit.series

import static driftlab.fit.series.SeriesFits.logNormal

import driftlab.fit.filter.Filter
import org.apache.commons.math3.distribution.BinomialDistribution
import org.apache.commons.math3.distribution.PoissonDistribution
import org.apache.commons.math3.special.Erf
import org.apache.commons.math3.special.Gamma
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Path

class TransitionDensitySpec extends Specification {
    @TempDir
    Path folder

    def 'the square-root model has its noncentral chi-square density: #name'() {
        given:
        def model = "state 'x', within: [0, infinity], initial: 1; drift x: $k * ($m - x); " +
                "noise on: x, intensity: $s * sqrt(x)"

        expect:
        agrees(model, gap, values) { x, y -> squareRoot(x, y, gap, k, m, s) }

        where:
        name                 | k    | m    | s     | gap   | values
        'short gaps'         | 0.2  | 0.07 | 0.067 | 0.083 | [0.05, 0.052, 0.09, 0.06, 0.061, 0.06, 0.06]
        'long gaps'          | 2    | 1    | 0.3   | 3     | [1, 0.7, 1.5, 1.1]
        'a strong drift'     | 1    | 10   | 0.05  | 1     | [1, 6.7, 8.9, 9.5]
        'near 0'             | 1    | 0.04 | 0.25  | 0.25  | [0.04, 0.01, 0.0004, 0.02, 0.09]
        'paths that touch 0' | 0.5  | 0.04 | 0.4   | 0.25  | [0.04, 0.003, 0.00002, 0.01, 0.06]
    }

    def 'a drift that is infinite at the bound gives the root of a square-root process'() {
        expect:
        agrees("state 'x', within: [0, infinity], initial: 2; drift x: 2.1**2 / (2 * x) - 0.437 * x; " +
                'noise on: x, intensity: 2.1', 1, [2.773, 2.654, 0.6, 1.3, 3.1, 2.2, 4.4, 2.6]) { x, y ->
            squareRoot(x * x, y * y, 1, 0.874, 4.41 / 0.437, 4.2) + Math.log(2 * y)
        }
    }

    def 'geometric growth is lognormal, also twenty deviations out and with noise that changes in time'() {
        expect:
        agrees("state 'x', within: [0, infinity], initial: 1; drift x: 0.1 * x; noise on: x, intensity: $sd * x",
                gap, values) { x, y, t -> logNormal(Math.log(y / x), 0.1 * gap - v(t) / 2, v(t)) - Math.log(y) }

        where:
        sd                    | gap   | values                           | v
        '0.2'                 | 0.004 | [100, 101, 100, 99, 77, 78, 78]  | { 0.04 * 0.004 }
        '1'                   | 1     | [1, 4, 0.3, 0.5]                 | { 1 }
        'sqrt(0.1 + 0.1 * t)' | 1     | [1, 1.5, 0.8, 2]                 | { 0.15 + 0.1 * it }
        '(t < 1.3 ? 0.2 : 1)' | 1     | [1, 1.2, 0.8, 2]                 | { [0.04, 0.712, 1][it as int] }
    }

    def 'a drift that is not linear, and one that follows the time'() {
        expect:
        agrees("state 'x', initial: 0; drift x: tanh(x); noise on: x, intensity: 1", 2, [0, 2.5, -1, 0.2]) { x, y ->
            logNormal(y, x, 2) + Math.log(Math.cosh(y) / Math.cosh(x)) - 1
        }
        agrees("state 'x', within: [0, infinity], initial: 1; drift x: x * (cos(t) + 0.02); " +
                'noise on: x, intensity: 0.2 * x', 1.5, [1, 2.5, 1.3, 0.4]) { x, y, t ->
            logNormal(Math.log(y / x), Math.sin(t + 1.5) - Math.sin(t), 0.06) - Math.log(y)
        }
    }

    def 'a bound that reflects or absorbs gives the densities of the method of images'() {
        given:
        def model = "state 'x', within: [0, infinity], initial: 1; noise on: x, intensity: 1; boundary x: '$rule'"

        expect:
        agrees(model, 1, [1, 0.3, 0.05, 1.5, 0]) { x, y ->
            Math.log(y == 0 && sign < 0 ? Erf.erfc(x / Math.sqrt(2)) :
                    Math.exp(logNormal(y, x, 1)) + sign * Math.exp(logNormal(y, -x, 1)))
        }

        where:
        rule      | sign
        'reflect' | 1
        'absorb'  | -1
    }

    def 'a count with immigration and death is a binomial plus a Poisson count'() {
        given:
        def model = "state 'x', within: [0, infinity], initial: 1; transition 'come', to: x, rate: 20; " +
                "transition 'go', from: x, rate: 0.5 * x; noise on: come, law: 'poisson'; noise on: go, law: 'poisson'"
        double kept = Math.exp(-0.5)
        def exact = { x, y ->
            Math.log((0..Math.min(x, y)).sum {
                return new BinomialDistribution(x, kept).probability(it) *
                        new PoissonDistribution(40 * (1 - kept)).probability(y - it)
            })
        }

        expect:
        agrees(model, 1, [0, 14, 30, 22, 60], Filter.Method.MASTER_EQUATION, exact)
    }

    private boolean agrees(String model, gap, List values, method = Filter.Method.TRANSITION_DENSITY, Closure exact) {
        def plan = SeriesFits.timed(folder, model, 'observe x: y', values.indexed().collect { n, y -> [n * gap, y] })
        assert plan.model().method() == method
        def found = SeriesFits.likelihoods(plan)
        (1..<values.size()).each { n ->
            double right = exact(*[values[n - 1], values[n], (n - 1) * gap].take(exact.maximumNumberOfParameters))
            assert Math.abs(found.rows()[n] - right) < 0.003 && found.errors()[n] < 0.02
        }
        true
    }

    /** Cox, Ingersoll and Ross (1985), as a Poisson mixture of gamma laws. */
    private static double squareRoot(double x, double y, double gap, double k, double m, double s) {
        double c = 2 * k / (s * s * (1 - Math.exp(-k * gap)))
        double u = c * x * Math.exp(-k * gap)
        def terms = (0..(int) (u + 40 * Math.sqrt(u) + c * y + 50)).collect { n ->
            double shape = 2 * k * m / (s * s) + n
            n * Math.log(u) - u - Gamma.logGamma(n + 1) + shape * Math.log(c * y) - c * y - Gamma.logGamma(shape)
        }
        double top = terms.max()
        top + Math.log(terms.sum { Math.exp(it - top) }) - Math.log(y)
    }
}
