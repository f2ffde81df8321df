package driftlab.accuracy;

import driftlab.support.Sorted;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A statistic's influence function: a number for each path, whose mean changes as the statistic does when the law of the
 * paths changes a little. Through it one method serves means, spreads, quantiles and functions of them.
 */
@FunctionalInterface
interface Score {
    /** A shift of the mean is taken out of a spread only where so many paths show it. */
    int FEWEST_FOR_A_SHIFT = 8;

    /** The score of each path, from the values in the rows that begin at {@code first}. Those at 0 are the run's own. */
    double[] of(double[][] rows, int first);

    /** {@code present} is the share of paths that have a value. */
    static Score ofMean(int row, double mean, double present) {
        return each(row, x -> (x - mean) / present);
    }

    static Score ofSd(int row, double mean, double sd, double present) {
        return (rows, first) -> {
            double centre = mean + shift(rows[row], rows[first + row]);
            return each(
                            row,
                            x -> sd == 0
                                    ? Math.abs(x - centre)
                                    : ((x - centre) / sd * (x - centre) - sd) / (2 * present))
                    .of(rows, first);
        };
    }

    /** That of the share of paths that have exactly one value. */
    static Score ofAtom(int row, double value, double share) {
        return each(row, x -> (x == value ? 1 : 0) - share);
    }

    static Score ofPresence(int row) {
        return each(row, x -> 1);
    }

    /** That of the mean of the quantiles around one, from the run's finite values in rising order. */
    static Score ofQuantile(int row, double probability, double[] sorted, double present) {
        int count = sorted.length;
        double reach = Math.max(0.25 * Math.min(probability, 1 - probability), 3.0 / count);
        double quantile = Sorted.quantile(sorted, count, probability);
        // Without noise the window would otherwise have no width.
        double low = Math.min(
                Sorted.quantile(sorted, count, Math.max(0, probability - reach)), quantile - 1e-3 * Math.abs(quantile));
        double high = Math.max(
                Sorted.quantile(sorted, count, Math.min(1, probability + reach)), quantile + 1e-3 * Math.abs(quantile));
        DoubleUnaryOperator clamped = x -> Math.max(low, Math.min(high, x));
        double inside = Math.max(
                        1,
                        Arrays.stream(sorted).filter(x -> x >= low && x <= high).count())
                / (double) count;
        double centre = Arrays.stream(sorted).map(clamped).sum() / count;
        return each(row, x -> (clamped.applyAsDouble(x) - centre) / (inside * present));
    }

    /** That of a function of statistics, from its slope in each: the delta method. */
    static Score ofSum(List<Score> scores, double[] slopes) {
        return (rows, first) -> {
            double[] total = new double[rows[0].length];
            for (int n = 0; n < slopes.length; n++) {
                double[] own = scores.get(n).of(rows, first);
                for (int path = 0; path < total.length; path++) {
                    total[path] += slopes[n] * own[path];
                }
            }
            return total;
        };
    }

    /** A missing value scores 0. */
    private static Score each(int row, DoubleUnaryOperator score) {
        return (rows, first) -> {
            double[] values = rows[first + row];
            double[] scores = new double[values.length];
            for (int path = 0; path < scores.length; path++) {
                scores[path] = Double.isNaN(values[path]) ? 0 : score.applyAsDouble(values[path]);
            }
            return scores;
        };
    }

    private static double shift(double[] own, double[] other) {
        double sum = 0;
        int count = 0;
        for (int path = 0; path < own.length; path++) {
            if (!Double.isNaN(other[path] - own[path])) {
                sum += other[path] - own[path];
                count++;
            }
        }
        return count < FEWEST_FOR_A_SHIFT ? 0 : sum / count;
    }
}
