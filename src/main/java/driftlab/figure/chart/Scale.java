package driftlab.figure.chart;

/** An axis with its ends settled. */
final class Scale {
    /** Keeps far values far, and their arithmetic finite. */
    private static final double FAR = 1e6;

    final Axis axis;
    final double low;
    final double high;
    private final double start;
    private final double length;

    Scale(Axis axis, double low, double high) {
        this.axis = axis;
        this.low = low;
        this.high = high;
        start = place(low);
        length = place(high) - start;
    }

    /** 0 at the low end and 1 at the high; NaN for a value that has no place. */
    double share(double value) {
        return axis.admits(value) ? Math.max(-FAR, Math.min(FAR, (place(value) - start) / length)) : Double.NaN;
    }

    /** As {@link #share}, but what lies beyond an end, or below a log axis, is put on that end. */
    double clamped(double value) {
        return axis.log() && value <= 0 ? 0 : Math.max(0, Math.min(1, share(value)));
    }

    boolean shows(double value) {
        return value >= low && value <= high;
    }

    /** Where cells about these centres meet, and where the outer ones end. */
    static double[] edges(double[] centres, boolean log) {
        int n = centres.length;
        double[] edges = new double[n == 0 ? 0 : n + 1];
        for (int i = 1; i < n; i++) {
            edges[i] = log ? Math.sqrt(centres[i - 1]) * Math.sqrt(centres[i]) : centres[i - 1] / 2 + centres[i] / 2;
        }
        if (n > 1) {
            edges[0] = log ? centres[0] / edges[1] * centres[0] : centres[0] - (edges[1] - centres[0]);
            double last = centres[n - 1];
            edges[n] = log ? last / edges[n - 1] * last : last + (last - edges[n - 1]);
        } else if (n == 1) {
            edges[0] = log ? centres[0] / 2 : centres[0] - 0.5;
            edges[1] = log ? centres[0] * 2 : centres[0] + 0.5;
        }
        return edges;
    }

    /** Halved, so that the difference of any two is finite. */
    private double place(double value) {
        return axis.log() ? StrictMath.log(value) : value / 2;
    }
}
