package driftlab.engine;

import driftlab.ensemble.Population;
import driftlab.ensemble.TimeGrid;
import driftlab.experiment.Repeats;
import driftlab.kernel.Seeds;
import java.util.Arrays;

/**
 * One repeat of multilevel splitting, in the form of a weighted ensemble (Huber and Kim 1996). The levels are where the weight of the
 * particles with a higher score has fallen by a fixed factor, and each level gets as many particles as any other. A particle's
 * branches have its weight in expectation, so the estimate is unbiased however the levels and times are chosen.
 */
final class MultilevelSplitting {
    /** Particles are resampled about when this share of them would be replaced. */
    private static final double TURNOVER = 0.3;

    /** Once what is left could add only this share to the estimate, few repeats need to follow it. */
    private static final double NEGLIGIBLE = 1e-3;

    private static final double SURVIVAL = 0.125;
    private static final int INDEX_BITS = 8;

    private final Population population;
    private final TimeGrid.Key grid;
    private final double guess;
    private final double shortest;
    private final double[] weights;
    private final double[] sums = new double[Repeats.Output.values().length];
    private final long key;
    private long drawn;
    private double horizon;

    /** {@code shortest} is the least time between two resamplings. */
    MultilevelSplitting(
            Population population,
            int particles,
            TimeGrid.Key grid,
            double shortest,
            double guess,
            double horizon,
            long key) {
        this.population = population;
        this.grid = grid;
        this.shortest = shortest;
        this.guess = guess;
        this.horizon = horizon;
        this.key = key;
        weights = new double[particles];
        Arrays.fill(weights, 1.0 / particles);
    }

    /** Returns the sums in the order of {@link Repeats.Output}. */
    double[] run() {
        double duration = grid.end() - grid.start();
        double interval = shortest;
        for (double time = grid.start(); ; time += shortest * Math.rint(interval / shortest)) {
            double[][] columns = population.advanceTo(time < grid.end() ? time : Double.POSITIVE_INFINITY);
            double left = retire(columns);
            double scale = Math.max(guess, sums[Repeats.Output.ARRIVED.ordinal()]);
            if (time >= grid.end() || left == 0 || !survives(time, left < NEGLIGIBLE * scale)) {
                return sums;
            }
            // The particles that arrive within one interval weigh about this much, so there is no use in lighter
            // levels.
            double replaced = resample(columns[Repeats.Input.SCORE.ordinal()], scale * interval / duration);
            double growth = Math.max(0.5, Math.min(2, TURNOVER / replaced));
            interval = Math.max(shortest, Math.min(duration / 16, interval * growth));
        }
    }

    /** Takes out the particles that have arrived, stopped or failed, and returns the weight of the rest. */
    private double retire(double[][] columns) {
        double left = 0;
        for (int n = 0; n < weights.length; n++) {
            double arrival = columns[Repeats.Input.ARRIVAL_TIME.ordinal()][n];
            double stop = columns[Repeats.Input.STOP_TIME.ordinal()][n];
            if (arrival < stop) {
                double elapsed = arrival - grid.start();
                sums[Repeats.Output.ARRIVED.ordinal()] += weights[n];
                sums[Repeats.Output.ARRIVAL_TIME.ordinal()] += weights[n] * elapsed;
                sums[Repeats.Output.SQUARED_ARRIVAL_TIME.ordinal()] += weights[n] * elapsed * elapsed;
                weights[n] = 0;
            } else if (stop < Double.POSITIVE_INFINITY) {
                weights[n] = 0;
            } else if (population.hasFailed(n)) {
                sums[Repeats.Output.FAILED.ordinal()] += weights[n];
                weights[n] = 0;
            }
            left += weights[n];
        }
        return left;
    }

    /** Russian roulette for the whole population, where little more is to be expected of it. */
    private boolean survives(double time, boolean isNegligible) {
        boolean late = time > horizon;
        if (!late && !isNegligible) {
            return true;
        }
        horizon += late ? horizon - grid.start() : 0;
        Arrays.setAll(weights, n -> weights[n] / SURVIVAL);
        return uniform() < SURVIVAL;
    }

    /** Systematic resampling in the order of the scores. It returns the share of the particles that it replaced. */
    private double resample(double[] scores, double lightest) {
        long[] ranks = ranks(scores);
        double[] levels = new double[ranks.length];
        double above = 0;
        double total = 0;
        for (int top = ranks.length; top > 0; ) {
            int bottom = top;
            while (bottom > 0 && ranks[bottom - 1] >> INDEX_BITS == ranks[top - 1] >> INDEX_BITS) {
                above += weights[particle(ranks[--bottom])];
            }
            for (; top > bottom; top--) {
                levels[top - 1] = Math.max(above, lightest);
                total += weights[particle(ranks[top - 1])] / levels[top - 1];
            }
        }
        double perLevel = weights.length / total;
        int[] parents = new int[weights.length];
        int branches = 0;
        int placed = 0;
        double owed = uniform();
        for (int rank = 0; rank < ranks.length; rank++) {
            int n = particle(ranks[rank]);
            owed += perLevel * weights[n] / levels[rank];
            int copies = Math.min((int) owed, weights.length - placed);
            owed -= copies;
            placed += copies;
            weights[n] = copies > 0 ? levels[rank] / perLevel : 0;
            for (; copies > 1; copies--) {
                parents[branches++] = n;
            }
        }
        for (int n = 0, next = 0; next < branches; n++) {
            if (weights[n] == 0) {
                weights[n] = weights[parents[next]];
                population.branch(parents[next++], n, Seeds.child(key, drawn++));
            }
        }
        return (double) branches / weights.length;
    }

    /** The living particles in rising order of their scores, each as its score's leading bits and its index. */
    private long[] ranks(double[] scores) {
        long[] ranks = new long[weights.length];
        int count = 0;
        for (int n = 0; n < weights.length; n++) {
            if (weights[n] > 0) {
                long bits =
                        Double.doubleToLongBits(Double.isNaN(scores[n]) ? Double.NEGATIVE_INFINITY : scores[n] + 0.0);
                ranks[count++] = ((bits ^ ((bits >> 63) & Long.MAX_VALUE)) >> INDEX_BITS << INDEX_BITS) | n;
            }
        }
        Arrays.sort(ranks, 0, count);
        return Arrays.copyOf(ranks, count);
    }

    private static int particle(long rank) {
        return (int) (rank & ((1 << INDEX_BITS) - 1));
    }

    private double uniform() {
        return Seeds.uniform(Seeds.child(key, drawn++));
    }
}
