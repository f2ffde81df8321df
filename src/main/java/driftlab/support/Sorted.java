package driftlab.support;

import java.util.Arrays;
import java.util.function.DoublePredicate;

/** Arrays of numbers in rising order. */
public final class Sorted {
    private Sorted() {}

    /** The different values that pass a test, rising. Zero has one sign. */
    public static double[] distinct(double[] values, DoublePredicate wanted) {
        double[] sorted = new double[values.length];
        Arrays.setAll(sorted, i -> values[i] + 0.0);
        Arrays.sort(sorted);
        int count = 0;
        for (double value : sorted) {
            if (wanted.test(value) && (count == 0 || value != sorted[count - 1])) {
                sorted[count++] = value;
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    /** The different finite values, rising. */
    public static double[] distinct(double[] values) {
        return distinct(values, Double::isFinite);
    }

    /** The different values of two arrays, rising. */
    public static double[] merged(double[] some, double[] others) {
        double[] both = Arrays.copyOf(some, some.length + others.length);
        System.arraycopy(others, 0, both, some.length, others.length);
        return distinct(both, value -> true);
    }

    /** The index of the last element that is not above a value, or 0 if all are. */
    public static int floor(double[] rising, double value) {
        int found = Arrays.binarySearch(rising, value);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    /** The index of the gap between two neighbours that holds a value, or is nearest to it. */
    public static int cell(double[] rising, double value) {
        return Math.max(0, Math.min(rising.length - 2, floor(rising, value)));
    }

    /** A quantile of the first values, linear between them (Hyndman and Fan 1996, definition 7); NaN if there is none. */
    public static double quantile(double[] rising, int count, double probability) {
        if (count == 0 || !(probability >= 0 && probability <= 1)) {
            return Double.NaN;
        }
        double rank = probability * (count - 1);
        int below = (int) rank;
        return rank == below ? rising[below] : rising[below] + (rank - below) * (rising[below + 1] - rising[below]);
    }
}
