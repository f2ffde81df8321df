package driftlab.figure.chart;

import java.util.List;

/**
 * What is asked of an axis.
 *
 * @param low an end that is not finite follows the data
 * @param categories if any, the names of the values 0, 1, 2 and so on
 */
public record Axis(String label, boolean log, double low, double high, List<String> categories, Calendar calendar) {
    /** Whether the values are days, to be shown as dates or as clock times. */
    public enum Calendar {
        NONE,
        DATES,
        CLOCK
    }

    public Axis(String label, boolean log, double low, double high, List<String> categories) {
        this(label, log, low, high, categories, Calendar.NONE);
    }

    public Axis showing(Calendar other) {
        return new Axis(label, log, low, high, categories, log ? Calendar.NONE : other);
    }

    public static Axis linear(String label) {
        return new Axis(label, false, Double.NaN, Double.NaN, List.of());
    }

    /** Whether a value has a place on an axis of this kind. */
    public boolean admits(double value) {
        return Double.isFinite(value) && !(log && value <= 0);
    }
}
