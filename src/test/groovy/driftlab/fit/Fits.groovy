package driftlab.fit

import driftlab.script.Overrides
import driftlab.script.Studies
import groovy.transform.CompileStatic
import org.apache.commons.math3.distribution.GammaDistribution
import org.apache.commons.math3.random.RandomGenerator
import org.apache.commons.math3.special.Gamma

import java.nio.file.Path

/** Plans fits to rows that a specification makes, and holds the closed-form law of the fold model. */
class Fits {
    /** Its long-run law is normal, with mean m and variance sigma^2 / (2 rate). */
    static final String RELAXING = """model('m') {
        parameters m: 0, rate: 0.5, sigma: 1
        state 'x', initial: 0
        drift x: rate * (m - x)
        noise on: x, intensity: sigma
    }"""
    static final String FOLD = Path.of('dsl-examples/models/fold.groovy').text.replace("'fold'", "'m'")

    static FitPlan plan(Path folder, String model, String lines, List<List> rows,
            Overrides overrides = Overrides.NONE) {
        folder.resolve('rows.csv').text = rows*.join(';').join('\n')
        def script = "$model\nfit('f') {\nmodel 'm'\n$lines\n}"
        FitPlanner.plan(Studies.parse(script, folder, overrides).fits().first())
    }

    /** With c1 = 1 and Nmax = 200: the shape k and the rate of the gamma mixture of n1 / (N - n1). */
    @CompileStatic
    static double[] gamma(double n, double c2, double sigma) {
        double s = sigma * n / (200 - n)
        [2 * (c2 * n / (200 - n) - s * s / 2 - 1) / (s * s), 2 / (s * s)] as double[]
    }

    /** A draw of N - n1. */
    static double freeVehicles(RandomGenerator random, double n, double c2, double sigma) {
        def (k, rate) = gamma(n, c2, sigma).toList()
        if (k <= 0) {
            return n
        }
        def weights = [1, 2 * k / rate, k * (k + 1) / rate**2]
        double u = random.nextDouble() * weights.sum()
        int more = u < weights[0] ? 0 : u < weights[0] + weights[1] ? 1 : 2
        n / (1 + new GammaDistribution(random, k + more, 1 / rate).sample())
    }

    /**
     * The log-density of N - n1 with a relative error, by the trapezoid rule in log z and the rest as a lump
     * at z = 0.
     */
    @CompileStatic
    static double logDensity(double y, double n, double c2, double sigma, double error) {
        double k = gamma(n, c2, sigma)[0]
        double rate = gamma(n, c2, sigma)[1]
        double logTotal = Gamma.logGamma(k) - k * Math.log(rate) +
                Math.log(1 + 2 * k / rate + k * (k + 1) / (rate * rate))
        double sum = normal(y, n, error * n)
        double atZero = sum
        for (double u = -25; u < 8 && k > 0; u += 0.02d) {
            double z = Math.exp(u)
            double weight = 0.02d * Math.exp(k * u + 2 * Math.log1p(z) - rate * z - logTotal)
            sum += weight * (normal(y, n / (1 + z), error * n / (1 + z)) - atZero)
        }
        Math.log(sum)
    }

    @CompileStatic
    static double normal(double y, double mean, double sd) {
        double z = (y - mean) / sd
        Math.exp(-z * z / 2) / (sd * Math.sqrt(2 * Math.PI))
    }
}
