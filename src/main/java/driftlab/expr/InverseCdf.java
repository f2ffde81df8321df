package driftlab.expr;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Quantiles that start from a normal approximation. The library's own bracket the whole range, which is too slow for each event. */
final class InverseCdf {
    private static final int MOST_ITERATIONS = 200;

    private InverseCdf() {}

    static double normal(double p) {
        return Math.sqrt(2) * Erf.erfInv(2 * p - 1);
    }

    static double poisson(double mean, double p) {
        return mean == 0 ? 0 : count(poisson(mean), p, k -> mean / (k + 1));
    }

    static double binomial(double trials, double chance, double p) {
        if (trials == 0 || chance == 0 || chance == 1) {
            return trials * chance;
        }
        return count(binomial(trials, chance), p, k -> (trials - k) / (k + 1) * chance / (1 - chance));
    }

    static IntegerDistribution poisson(double mean) {
        return new PoissonDistribution(null, mean, 1e-15, Integer.MAX_VALUE);
    }

    static IntegerDistribution binomial(double trials, double chance) {
        return new BinomialDistribution(null, (int) trials, chance);
    }

    /** For the scale 1: Newton's method in the logarithm, from the guess of Wilson and Hilferty (1931). */
    static double gamma(double shape, double p) {
        double logGamma = Gamma.logGamma(shape);
        double lowest = (StrictMath.log(p * shape) + logGamma) / shape;
        double cubeRoot = 1 - 1 / (9 * shape) + normal(p) / (3 * Math.sqrt(shape));
        double y = cubeRoot > 0 ? Math.max(lowest, StrictMath.log(shape) + 3 * StrictMath.log(cubeRoot)) : lowest;
        for (int n = 0; n < MOST_ITERATIONS && y > -700; n++) {
            double x = StrictMath.exp(y);
            double tail = p < 0.5 ? Gamma.regularizedGammaP(shape, x) : Gamma.regularizedGammaQ(shape, x);
            double logRatio = p < 0.5 ? StrictMath.log(tail / p) : StrictMath.log((1 - p) / tail);
            double step = logRatio * tail / StrictMath.exp(shape * y - x - logGamma);
            y -= Double.isNaN(step) ? Math.signum(logRatio) : Math.max(-2, Math.min(2, step));
            if (Math.abs(step) < 1e-9) {
                break;
            }
        }
        return StrictMath.exp(y);
    }

    /** {@code ratio} gives the probability of k + 1 over that of k. */
    private static double count(IntegerDistribution law, double p, IntToDoubleFunction ratio) {
        double guess = law.getNumericalMean() + normal(p) * Math.sqrt(law.getNumericalVariance());
        int k = (int) Math.max(0, Math.min(law.getSupportUpperBound(), guess));
        double mass = law.probability(k);
        double below = law.cumulativeProbability(k);
        while (k > 0 && below - mass >= p) {
            below -= mass;
            k--;
            mass /= ratio.applyAsDouble(k);
        }
        while (below < p && k < law.getSupportUpperBound() && (k < law.getNumericalMean() || mass > 1e-18)) {
            mass *= ratio.applyAsDouble(k);
            k++;
            below += mass;
        }
        return k;
    }
}
