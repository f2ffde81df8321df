package driftlab.fit.filter;

/** The logarithm of a transition density or probability, with its numerical error. */
record LogDensity(double value, double error) {
    static final LogDensity UNKNOWN = new LogDensity(Double.NaN, Double.POSITIVE_INFINITY);
    static final LogDensity IMPOSSIBLE = new LogDensity(Double.NEGATIVE_INFINITY, 0);

    LogDensity orBetter(LogDensity other) {
        return other.error < error ? other : this;
    }
}
