package driftlab.expr;

/** How a condition is read where a decision rests on it. */
public final class Truth {
    private Truth() {}

    /** A missing value does not hold. */
    public static boolean holds(double condition) {
        return Math.abs(condition) > 0;
    }
}
