package driftlab.theory.kolmogorov;

import driftlab.support.Sorted;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Lays out time steps from 0 to a horizon.
 *
 * @param breaks both ends, and the times at which a term switches
 * @param cuts the breaks, and further times between which every term changes evenly
 */
record TimeStepping(double[] breaks, double[] cuts) {
    double horizon() {
        return breaks[breaks.length - 1];
    }

    /** A time within each piece. */
    DoubleStream moments() {
        return IntStream.range(1, cuts.length).mapToDouble(i -> cuts[i - 1] + 0.37 * (cuts[i] - cuts[i - 1]));
    }

    /** Steps that start short, as they do again after each break. Twice as many halves them all. */
    double[] steps(int steps) {
        DoubleStream.Builder times = DoubleStream.builder().add(0);
        for (int i = 1; i < breaks.length; i++) {
            double length = breaks[i] - breaks[i - 1];
            int count = (int) Math.ceil(steps * Math.max(1.0 / 16, length / horizon()));
            for (int k = 1; k < count; k++) {
                double share = (double) k / count;
                times.add(breaks[i - 1] + length * share * share * (2 - share * (1.5 - share / 2)));
            }
            times.add(breaks[i]);
        }
        return refined(times.build().toArray(), steps / 25.0);
    }

    /** The given times and the breaks, with more wherever a piece would get fewer steps than asked. */
    double[] refined(double[] times, double perPiece) {
        double[] given = Sorted.merged(times, breaks);
        DoubleStream.Builder all = DoubleStream.builder().add(0);
        for (int i = 1; i < given.length; i++) {
            double from = rank(given[i - 1]);
            double pieces = rank(given[i]) - from;
            int count = (int) Math.ceil(pieces * perPiece);
            for (int k = 1; k < count; k++) {
                all.add(time(from + pieces * k / count));
            }
            all.add(given[i]);
        }
        return all.build().toArray();
    }

    /** How many pieces lie before a time. */
    private double rank(double time) {
        int i = Sorted.cell(cuts, time);
        return i + (time - cuts[i]) / (cuts[i + 1] - cuts[i]);
    }

    private double time(double rank) {
        int i = (int) rank;
        return cuts[i] + (rank - i) * (cuts[i + 1] - cuts[i]);
    }
}
