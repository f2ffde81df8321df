package driftlab.figure.chart;

/** The range that an axis must span. */
final class Extent {
    private static final double MARGIN = 0.04;

    private final Axis axis;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;
    private double snugLeast = Double.POSITIVE_INFINITY;
    private double snugMost = Double.NEGATIVE_INFINITY;

    Extent(Axis axis) {
        this.axis = axis;
    }

    void cover(double... values) {
        for (double value : values) {
            if (admits(value)) {
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
        }
    }

    /** Covers values that need no margin beyond them, as the foot of a bar. */
    void coverSnugly(double... values) {
        cover(values);
        for (double value : values) {
            if (admits(value)) {
                snugLeast = Math.min(snugLeast, value);
                snugMost = Math.max(snugMost, value);
            }
        }
    }

    boolean isEmpty() {
        return least > most;
    }

    /** Whether a value is within what was asked for. */
    boolean admits(double value) {
        return axis.admits(value) && !(value < axis.low()) && !(value > axis.high());
    }

    Scale scale() {
        boolean fixedLow = axis.admits(axis.low());
        boolean fixedHigh = axis.admits(axis.high());
        if (!axis.categories().isEmpty()) {
            return new Scale(axis, -0.5, axis.categories().size() - 0.5);
        }
        double usual = fixedHigh ? axis.high() : axis.log() ? 1 : 0;
        double low = fixedLow ? axis.low() : isEmpty() ? usual : least;
        double high = fixedHigh ? axis.high() : isEmpty() ? low : most;
        double size = Math.max(Math.abs(low), Math.abs(high));
        // Values that differ by rounding alone are one value.
        boolean flat = high / 2 - low / 2 <= Math.max(1e-13 * size, axis.log() ? -1 : 1e-305);
        double from = axis.log() ? StrictMath.log(low) : low;
        double to = axis.log() ? StrictMath.log(high) : high;
        double margin = !flat ? 2 * MARGIN * (to / 2 - from / 2) : axis.log() || size < 1e-300 ? 1 : size / 10;
        return new Scale(
                axis,
                fixedLow || (!flat && low == snugLeast) ? low : value(from - margin),
                fixedHigh || (!flat && high == snugMost) ? high : value(to + margin));
    }

    private double value(double place) {
        return Math.min(
                Double.MAX_VALUE,
                axis.log() ? Math.max(Double.MIN_VALUE, StrictMath.exp(place)) : Math.max(-Double.MAX_VALUE, place));
    }
}
