package driftlab.statistics;

import driftlab.support.Vectors;
import java.util.Arrays;

/**
 * The shape k of a generalised Pareto law fitted to the values furthest from a sample's median. The variance is infinite
 * from k = 1/2, and from about 0.7 no practical sample gives a reliable mean (Vehtari and others 2024, "Pareto smoothed
 * importance sampling"). The fit is that of Zhang and Stephens (2009).
 *
 * @param shape NaN if too few values stand out
 * @param fitted how many values the fit used
 * @param carriers the fewest values that make up half of the sum of squared distances from the median
 * @param outliers the fewest that make up nine tenths of the sum of the distances
 */
public record ParetoTail(double shape, int fitted, int carriers, int outliers) {
    private static final int FEWEST_FITTED = 10;

    /** Takes finite values in rising order, at least one. */
    public static ParetoTail of(double[] sorted) {
        double median = sorted[sorted.length / 2];
        double[] distances =
                Arrays.stream(sorted).map(x -> Math.abs(x - median)).sorted().toArray();
        int count = distances.length;
        double threshold = distances[count - 1 - (int) Math.min(count / 5.0, 3 * Math.sqrt(count))];
        double[] excesses = Arrays.stream(distances)
                .filter(d -> d > threshold)
                .map(d -> d - threshold)
                .toArray();
        double largest = distances[count - 1];
        return new ParetoTail(
                excesses.length < FEWEST_FITTED ? Double.NaN : shape(excesses),
                excesses.length,
                fewest(
                        Arrays.stream(distances)
                                .map(d -> (d / largest) * (d / largest))
                                .toArray(),
                        0.5),
                fewest(distances, 0.9));
    }

    public double standardError() {
        return (1 + shape) / Math.sqrt(fitted);
    }

    private static int fewest(double[] rising, double share) {
        double wanted = share * Arrays.stream(rising).sum();
        int count = 0;
        for (double sum = 0; sum < wanted; count++) {
            sum += rising[rising.length - 1 - count];
        }
        return count;
    }

    /** The posterior mean of -k / scale over a grid, each point weighted by its profile likelihood. */
    private static double shape(double[] rising) {
        int count = rising.length;
        int points = 30 + (int) Math.sqrt(count);
        double quartile = rising[(int) (count / 4.0 + 0.5) - 1];
        double[] thetas =
                Vectors.of(points, j -> 1 / rising[count - 1] + (1 - Math.sqrt(points / (j + 0.5))) / (3 * quartile));
        double[] logLikelihoods = Arrays.stream(thetas)
                .map(theta -> {
                    double k = shapeAt(theta, rising);
                    return count * (StrictMath.log(-theta / k) - k - 1);
                })
                .toArray();
        double best =
                Arrays.stream(logLikelihoods).filter(Double::isFinite).max().orElse(0);
        double total = 0;
        double weighted = 0;
        for (int j = 0; j < points; j++) {
            double weight = Double.isFinite(logLikelihoods[j]) ? StrictMath.exp(logLikelihoods[j] - best) : 0;
            total += weight;
            weighted += weight * thetas[j];
        }
        return shapeAt(weighted / total, rising);
    }

    private static double shapeAt(double theta, double[] excesses) {
        double sum = 0;
        for (double excess : excesses) {
            sum += StrictMath.log1p(-theta * excess);
        }
        return sum / excesses.length;
    }
}
