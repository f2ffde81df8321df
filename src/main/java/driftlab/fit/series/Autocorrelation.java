package driftlab.fit.series;

import driftlab.data.SampleValues;
import driftlab.support.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * That of some residuals, pooled over series.
 *
 * @param values from the lag of one row
 * @param pairs how many pairs of residuals each rests on
 */
public record Autocorrelation(double[] values, double[] pairs, double mean, double sd, long count) {
    private static final int MOST_LAGS = 20;

    static Autocorrelation of(List<double[]> series) {
        SampleValues all = new SampleValues(series.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .toArray());
        int longest = series.stream()
                .mapToInt(each ->
                        (int) Arrays.stream(each).filter(Double::isFinite).count())
                .max()
                .orElse(0);
        double[] sums = new double[Math.max(0, Math.min(Math.min(MOST_LAGS, longest - 1), all.values().length / 4))];
        double[] pairs = new double[sums.length];
        double mean = all.mean();
        for (double[] residuals : series) {
            for (int lag = 1; lag <= sums.length; lag++) {
                for (int row = lag; row < residuals.length; row++) {
                    double product = (residuals[row] - mean) * (residuals[row - lag] - mean);
                    sums[lag - 1] += Double.isFinite(product) ? product : 0;
                    pairs[lag - 1] += Double.isFinite(product) ? 1 : 0;
                }
            }
        }
        double variance = all.variance();
        return new Autocorrelation(
                Vectors.of(sums.length, n -> sums[n] / pairs[n] / variance),
                pairs,
                mean,
                all.sd(),
                all.values().length);
    }

    /** The chance that independent residuals look as alike, by the test of Ljung and Box (1978). */
    double pValue() {
        double[] squares = IntStream.range(0, values.length)
                .mapToDouble(n -> pairs[n] * values[n] * values[n])
                .filter(Double::isFinite)
                .toArray();
        return squares.length == 0
                ? 1
                : Gamma.regularizedGammaQ(
                        squares.length / 2.0, Arrays.stream(squares).sum() / 2);
    }
}
