package driftlab.fit.filter;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.fit.ObservationLaw;
import java.util.List;
import org.apache.commons.math3.special.Gamma;

/** The log-density of an observation at each particle. Its logarithms are columns, so that the vector kernel takes them. */
final class ObservationDensity {
    private ObservationDensity() {}

    /** The mean, the spread, and then whatever else the law needs. */
    static List<Expr> columns(StateSpaceModel.Sensor sensor) {
        Expr mean = sensor.mean();
        Expr spread = sensor.spread();
        return switch (sensor.law()) {
            case EXACT -> List.of(mean, spread);
            case NORMAL -> List.of(mean, spread, Exprs.log(spread), Exprs.divide(Exprs.ONE, spread));
            case POISSON -> List.of(mean, spread, Exprs.log(mean));
            case NEGATIVE_BINOMIAL ->
                List.of(mean, spread, Exprs.log(mean), Exprs.log(Exprs.add(Exprs.atLeast(Exprs.ZERO, mean), spread)));
        };
    }

    /** Adds it to each sum. NaN counts as impossible. A count whose mean is 0 or less is 0. */
    static void add(ObservationLaw law, double y, double[][] columns, int first, double[] sums) {
        double[] mean = columns[first];
        switch (law) {
            case EXACT -> {
                for (int n = 0; n < sums.length; n++) {
                    sums[n] += Math.abs(mean[n] - y) <= 1e-9 * Math.abs(y) ? 0 : Double.NaN;
                }
            }
            case NORMAL -> {
                double constant = 0.5 * StrictMath.log(2 * Math.PI);
                double[] logSd = columns[first + 2];
                double[] inverseSd = columns[first + 3];
                for (int n = 0; n < sums.length; n++) {
                    double z = (y - mean[n]) * inverseSd[n];
                    sums[n] -= 0.5 * z * z + logSd[n] + constant;
                }
            }
            case POISSON -> {
                double constant = Gamma.logGamma(y + 1);
                double[] logMean = columns[first + 2];
                for (int n = 0; n < sums.length; n++) {
                    sums[n] += y == 0 ? -Math.max(0, mean[n]) : y * logMean[n] - mean[n] - constant;
                }
            }
            case NEGATIVE_BINOMIAL ->
                addNegativeBinomial(y, columns[first + 1], columns[first + 2], columns[first + 3], sums);
        }
    }

    private static void addNegativeBinomial(
            double y, double[] size, double[] logMean, double[] logBoth, double[] sums) {
        double constant = Double.NaN;
        for (int n = 0; n < sums.length; n++) {
            if (n == 0 || size[n] != size[n - 1]) {
                constant = Gamma.logGamma(y + size[n])
                        - Gamma.logGamma(size[n])
                        - Gamma.logGamma(y + 1)
                        + size[n] * StrictMath.log(size[n]);
            }
            sums[n] += constant + (y == 0 ? 0 : y * logMean[n]) - (y + size[n]) * logBoth[n];
        }
    }
}
