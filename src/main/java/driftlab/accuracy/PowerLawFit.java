package driftlab.accuracy;

import driftlab.results.Accuracy;
import driftlab.support.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Richardson extrapolation that does not assume the order. The bias at the step h is b h^p, and every (b, p) that fits all
 * the measured differences counts as possible. The bounds on b are those of that set.
 */
final class PowerLawFit {
    private static final double[] ORDERS = {
        0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.15, 1.3, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3,
        3.5, 4, 6
    };

    /** Differences that follow no power law bound the bias only loosely: by this many times their sum. */
    private static final double IRREGULAR = 5;

    /** For each ladder, its gains by pair and order. */
    private static final Map<Ladder, double[][]> GAINS = new ConcurrentHashMap<>();

    /** The mean difference and its standard error, for each pair of a ladder. */
    record Measured(Ladder ladder, double[] means, double[] errors) {
        /** What far more paths would measure at best: only so much of each difference as chance does not explain. */
        Measured hopedFor() {
            double[] evident = Vectors.of(
                    means.length,
                    pair -> Math.signum(means[pair]) * Math.max(0, Math.abs(means[pair]) - 2 * errors[pair]));
            // The outer steps keep their doubt, so that a difference which chance hides there is no misfit.
            return new Measured(
                    ladder,
                    evident,
                    Vectors.of(
                            errors.length,
                            pair -> pair == 0
                                    ? 0.1
                                            * errors[pair]
                                            * Math.signum(Math.abs(evident[0]) + Math.abs(evident[Ladder.OUTER]))
                                    : errors[pair]));
        }

        private double slack(int pair, double z) {
            // What is small beside the largest difference may be a term of higher order.
            double lesser = ladder.isFiner() ? 0.02 * Math.abs(means[Ladder.OUTER]) : 0;
            return z * errors[pair] + ladder.misfit() * Math.abs(means[pair]) + lesser;
        }
    }

    private PowerLawFit() {}

    /** Empty if no power law fits within z standard errors. */
    static Optional<Accuracy.Bias> of(List<Measured> data, double z, Convergence convergence) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        double leastMisfit = Double.POSITIVE_INFINITY;
        double value = Double.NaN;
        double order = Double.NaN;
        double lowest = Double.POSITIVE_INFINITY;
        for (int n = 0; n < ORDERS.length; n++) {
            double[] range = range(data, n, z);
            if (ORDERS[n] >= convergence.leastOrder() && range[0] <= range[1]) {
                least = Math.min(least, Math.max(0, Math.max(range[0], -range[1])));
                most = Math.max(most, Math.max(range[1], -range[0]));
                lowest = Math.min(lowest, ORDERS[n]);
                double[] fit = fitAt(data, n, z);
                double misfit = ORDERS[n] == convergence.order() ? -1 : fit[1];
                if (!(misfit >= leastMisfit)) {
                    leastMisfit = misfit;
                    value = Math.max(range[0], Math.min(range[1], fit[0]));
                    order = ORDERS[n];
                }
            }
        }
        if (Double.isNaN(order)) {
            return Optional.empty();
        }
        double promised = Math.max(convergence.order(), convergence.leastOrder());
        Measured last = data.get(data.size() - 1);
        if (last.ladder.isFiner() || lowest <= promised) {
            return Optional.of(new Accuracy.Bias(value, least, most, order));
        }
        // At coarse steps, terms of higher order can hide the leading one, which may be all of the nearest pair's
        // difference.
        double hidden = (Math.abs(last.means[0]) + z * last.errors[0]) / Math.abs(last.ladder.gain(0, promised));
        return data.size() > 1
                ? Optional.empty()
                : Optional.of(new Accuracy.Bias(value, least, Math.max(most, hidden), order));
    }

    /** What finer steps show where they follow no power law: the bias is at least what they took away. */
    static Accuracy.Bias irregular(Measured finer, double z) {
        double sum = Math.abs(finer.means[0]) + Math.abs(finer.means[1]) + z * finer.errors[Ladder.OUTER];
        double least = Math.abs(finer.means[Ladder.OUTER]) - z * finer.errors[Ladder.OUTER];
        return new Accuracy.Bias(finer.means[Ladder.OUTER], Math.max(0, least), IRREGULAR * sum, Double.NaN);
    }

    /** The least and the greatest b that fit at one order. The least is the greater if none does. */
    private static double[] range(List<Measured> data, int order, double z) {
        double[] range = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        for (Measured each : data) {
            double[][] gains = gains(each.ladder);
            for (int pair = 0; pair < gains.length; pair++) {
                double centre = each.means[pair] / gains[pair][order];
                double slack = each.slack(pair, z) / Math.abs(gains[pair][order]);
                range[0] = Math.max(range[0], centre - slack);
                range[1] = Math.min(range[1], centre + slack);
            }
        }
        return range;
    }

    /** The b that the first ladder's outer pair gives at one order, and how badly that fits the pair furthest from the run. */
    private static double[] fitAt(List<Measured> data, int order, double z) {
        Measured best = data.get(0);
        double[][] gains = gains(best.ladder);
        int pair = Double.isFinite(best.errors[Ladder.OUTER]) ? Ladder.OUTER : 0;
        double b = best.means[pair] / gains[pair][order];
        double residual = (best.means[1] - b * gains[1][order]) / best.slack(1, z);
        return new double[] {b, Double.isNaN(residual) ? 0 : residual * residual};
    }

    private static double[][] gains(Ladder ladder) {
        return GAINS.computeIfAbsent(
                ladder,
                key -> IntStream.range(0, Ladder.PAIRS.length)
                        .mapToObj(pair -> Arrays.stream(ORDERS)
                                .map(order -> ladder.gain(pair, order))
                                .toArray())
                        .toArray(double[][]::new));
    }
}
