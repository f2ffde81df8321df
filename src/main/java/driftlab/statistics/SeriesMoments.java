package driftlab.statistics;

import driftlab.expr.Form;
import java.io.Serializable;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** The count, mean and spread of each recorded quantity at each time, in flat arrays since there may be millions. */
public final class SeriesMoments implements Serializable {
    private final int quantities;
    private final double[] counts;
    private final double[] means;
    private final double[] squares;

    public SeriesMoments(int times, int quantities) {
        this.quantities = quantities;
        counts = new double[times * quantities];
        means = new double[counts.length];
        squares = new double[counts.length];
    }

    /** Takes what {@link #state} gave. */
    public SeriesMoments(int quantities, double[][] state) {
        this.quantities = quantities;
        counts = state[0];
        means = state[1];
        squares = state[2];
    }

    public int quantities() {
        return quantities;
    }

    /** The arrays themselves, for storing it. */
    public double[][] state() {
        return new double[][] {counts, means, squares};
    }

    /** Adds the finite values among some lanes of a row, by two passes. */
    public void add(int time, int quantity, double[] values, int from, int to) {
        int count = 0;
        double first = 0;
        double total = 0;
        for (int i = from; i < to; i++) {
            if (Double.isFinite(values[i])) {
                first = count++ == 0 ? values[i] : first;
                total += values[i] - first;
            }
        }
        double mean = first + total / count;
        double spread = 0;
        for (int i = from; i < to; i++) {
            spread += Double.isFinite(values[i]) ? (values[i] - mean) * (values[i] - mean) : 0;
        }
        merge(time * quantities + quantity, new Moments(count, mean, spread));
    }

    public void merge(SeriesMoments later) {
        for (int cell = 0; cell < counts.length; cell++) {
            merge(cell, later.at(cell));
        }
    }

    /** The mean, variance, sd, se or count. */
    public double statistic(Form form, int time, int quantity) {
        return at(time * quantities + quantity).statistic(form);
    }

    /** The fewest paths that give a quantity a value at one time, among the times when any do. */
    public OptionalLong fewest(int quantity) {
        return IntStream.range(0, counts.length / quantities)
                .mapToLong(time -> (long) counts[time * quantities + quantity])
                .filter(count -> count > 0)
                .min();
    }

    private Moments at(int cell) {
        return new Moments((long) counts[cell], means[cell], squares[cell]);
    }

    private void merge(int cell, Moments later) {
        if (later.count() > 0) {
            Moments both = at(cell);
            both.merge(later);
            counts[cell] = (double) both.count();
            means[cell] = both.mean();
            squares[cell] = both.squares();
        }
    }
}
