package driftlab.fit.filter;

/** Richardson extrapolation of values whose errors are series in the square of a step that is halved from one to the next. */
final class Romberg {
    private static final int MOST_ORDERS = 3;

    private double[] row = new double[0];
    private double error = Double.POSITIVE_INFINITY;

    /** A value that is not finite starts the table afresh. */
    void add(double value) {
        double[] next = new double[Double.isFinite(value) ? Math.min(MOST_ORDERS, row.length + 1) : 0];
        for (int k = 0; k < next.length; k++) {
            next[k] = k == 0 ? value : next[k - 1] + (next[k - 1] - row[k - 1]) / ((1 << 2 * k) - 1);
        }
        error = next.length < 2 ? Double.POSITIVE_INFINITY : Math.abs(next[next.length - 1] - row[row.length - 1]);
        row = next;
    }

    int orders() {
        return row.length;
    }

    /** Its error is taken to be its distance from the best value before it. */
    LogDensity best() {
        return row.length == 0 ? LogDensity.UNKNOWN : new LogDensity(row[row.length - 1], error);
    }
}
