package driftlab.fit;

import driftlab.theory.stationary.StationaryLaw;
import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;

/** A weighted sum of normal laws: a long-run law on quadrature nodes, blurred by the error of observation. */
final class NormalMixture {
    /** Nodes that lie closer than this share of the error count as one, of the same mean and variance. */
    private static final double CLOSE = 0.1;

    private static final double NEGLIGIBLE = -22;

    /** The mean and standard deviation, with what lies far outside the data drawn in, so that both are finite. */
    final double centre;

    final double spread;
    private final double[] weights;
    private final double[] means;
    private final double[] logHeights;
    private final double[] curvatures;

    private NormalMixture(double[] weights, double[] means, double[] variances, double low, double high) {
        this.weights = weights;
        this.means = means;
        int size = weights.length;
        logHeights = new double[size];
        curvatures = new double[size];
        double[] near = new double[size];
        double far = size == 1 ? Double.POSITIVE_INFINITY : 100 * (high - low + Math.max(-low, high));
        double mean = 0;
        for (int i = 0; i < size; i++) {
            logHeights[i] = StrictMath.log(weights[i] / Math.sqrt(2 * Math.PI * variances[i]));
            curvatures[i] = 0.5 / variances[i];
            near[i] = Math.max(-far, Math.min(far, means[i]));
            mean += weights[i] * near[i];
        }
        double variance = 0;
        for (int i = 0; i < size; i++) {
            variance += weights[i] * (Math.min(far * far, variances[i]) + (near[i] - mean) * (near[i] - mean));
        }
        centre = mean;
        spread = Math.sqrt(variance);
    }

    static NormalMixture of(StationaryLaw.Nodes nodes, double low, double high) {
        double[] values = nodes.values();
        double[] widths = nodes.widths();
        double[][] parts = new double[3][values.length];
        int size = 0;
        double total = 0;
        for (int first = 0, i = 0; first < values.length; first = i) {
            double reach = CLOSE * widths[first];
            double weight = 0;
            double shift = 0;
            double square = 0;
            do {
                double each = StrictMath.exp(nodes.logWeights()[i]);
                double distance = values[i] - values[first];
                weight += each;
                shift += each * distance;
                square += each * (distance * distance + widths[i] * widths[i]);
                i++;
            } while (i < values.length
                    && Math.abs(values[i] - values[first]) + 4 * Math.abs(widths[i] - widths[first]) < reach);
            parts[0][size] = weight;
            parts[1][size] = values[first] + shift / weight;
            parts[2][size] = square / weight - (shift / weight) * (shift / weight);
            // Where the error vanishes, as sd: 0.1 * x does at 0, only one exact value could be seen.
            boolean usable = widths[first] > 1e-150 && Double.isFinite(parts[1][size] + parts[2][size]);
            total += usable || (widths[first] >= 0 && Double.isFinite(values[first])) ? weight : 0;
            size += usable ? 1 : 0;
        }
        if (size == 0 || !(Math.abs(total - 1) < 1e-3)) {
            throw new ZeroLikelihood("the observed quantity has no value, or sd: is not above 0");
        }
        return new NormalMixture(
                Arrays.copyOf(parts[0], size), Arrays.copyOf(parts[1], size), Arrays.copyOf(parts[2], size), low, high);
    }

    int size() {
        return weights.length;
    }

    double logDensity(double y) {
        double top = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < means.length; i++) {
            double term = logTerm(i, y);
            top = term > top ? term : top;
        }
        if (means.length == 1) {
            return top;
        }
        double sum = 0;
        for (int i = 0; i < means.length; i++) {
            double term = logTerm(i, y) - top;
            sum += term > NEGLIGIBLE ? StrictMath.exp(term) : 0;
        }
        return top + StrictMath.log(sum);
    }

    private double logTerm(int i, double y) {
        return logHeights[i] - curvatures[i] * (y - means[i]) * (y - means[i]);
    }

    /** For a probability between 0.01 and 0.99, which by Chebyshev's inequality lies within ten deviations. */
    double quantile(double probability) {
        UnivariateFunction excess = z -> below(centre + z * spread) - probability;
        double reach = excess.value(-2) * excess.value(2) < 0 ? 2 : 11;
        return excess.value(-reach) * excess.value(reach) < 0
                ? centre + spread * new BrentSolver(1e-6).solve(1000, excess, -reach, reach)
                : Double.NaN;
    }

    private double below(double y) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            double z = (means[i] - y) * Math.sqrt(curvatures[i]);
            sum += weights[i] * (Math.abs(z) > 4 || weights[i] < 1e-10 ? (z < 0 ? 1 : 0) : Erf.erfc(z) / 2);
        }
        return sum;
    }
}
