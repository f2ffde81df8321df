package driftlab.statistics;

import driftlab.expr.Form;
import java.io.Serializable;
import java.util.stream.IntStream;

/** The count, mean, spread and range of the finite values added (Welford 1962; Chan, Golub and LeVeque 1983). */
public final class Moments implements Serializable {
    public static final int STATE_SIZE = 5;

    private long count;
    private double mean;
    private double squares;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    /** The sum while all values are whole numbers, so that 16 of 20 is 0.8 to the last digit; otherwise NaN. */
    private double wholeTotal;

    public Moments() {}

    /** The moments alone, with no range. */
    Moments(long count, double mean, double squares) {
        this.count = count;
        this.mean = mean;
        this.squares = squares;
        wholeTotal = Double.NaN;
    }

    /** Takes what {@link #state} gave. */
    public Moments(long count, double[] state) {
        this(count, state[0], state[1]);
        min = state[2];
        max = state[3];
        wholeTotal = state[4];
    }

    /** All but the count, for storing it. */
    public double[] state() {
        return new double[] {mean, squares, min, max, wholeTotal};
    }

    public void add(double value) {
        if (Double.isFinite(value)) {
            double deviation = value - mean;
            mean += deviation / (double) ++count;
            squares += deviation * (value - mean);
            min = Math.min(min, value);
            max = Math.max(max, value);
            wholeTotal += value == Math.rint(value) && Math.abs(value) < 1e6 ? value : Double.NaN;
        }
    }

    public void merge(Moments later) {
        if (later.count > 0) {
            double gap = later.mean - mean;
            double share = (double) later.count / (count + later.count);
            mean += gap * share;
            squares += later.squares + (count == 0 ? 0 : gap * gap * share * count);
            count += later.count;
            wholeTotal += later.wholeTotal;
            min = Math.min(min, later.min);
            max = Math.max(max, later.max);
        }
    }

    /** The sum of the squared deviations from the mean. */
    double squares() {
        return squares;
    }

    public static Moments[] fresh(int size) {
        return IntStream.range(0, size).mapToObj(i -> new Moments()).toArray(Moments[]::new);
    }

    public long count() {
        return count;
    }

    public double mean() {
        return count == 0 ? Double.NaN : Double.isNaN(wholeTotal) ? mean : wholeTotal / count;
    }

    /** The sample variance, with divisor count - 1. */
    public double variance() {
        return count > 1 ? squares / (count - 1) : Double.NaN;
    }

    public double sd() {
        return Math.sqrt(variance());
    }

    /** The standard error of the mean. */
    public double se() {
        return Math.sqrt(variance() / count);
    }

    public double min() {
        return count > 0 ? min : Double.NaN;
    }

    public double max() {
        return count > 0 ? max : Double.NaN;
    }

    @Override
    public String toString() {
        return mean() + " ± " + se() + " (n = " + count + ")";
    }

    public double statistic(Form form) {
        return switch (form) {
            case MEAN -> mean();
            case VARIANCE -> variance();
            case SD -> sd();
            case SE -> se();
            case COUNT -> (double) count;
            default -> throw new IllegalArgumentException(form + " is no moment");
        };
    }
}
