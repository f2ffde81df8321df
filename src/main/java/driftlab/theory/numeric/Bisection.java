package driftlab.theory.numeric;

import java.util.function.DoublePredicate;

/** Finds where a test changes, to the last digit. */
public final class Bisection {
    private Bisection() {}

    /** Two neighbouring doubles, in rising order, between which a test that differs at a and b changes. */
    public static double[] edge(DoublePredicate test, double a, double b) {
        // Halving the count of doubles between the ends takes at most 64 steps, whatever their sizes.
        long low = rank(Math.min(a, b));
        long high = rank(Math.max(a, b));
        boolean atLow = test.test(unrank(low));
        while (low + 1 < high) {
            long middle = (low >> 1) + (high >> 1) + (low & high & 1);
            if (test.test(unrank(middle)) == atLow) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return new double[] {unrank(low), unrank(high)};
    }

    private static long rank(double x) {
        long bits = Double.doubleToLongBits(Math.abs(x));
        return x < 0 ? -bits : bits;
    }

    private static double unrank(long rank) {
        return Math.copySign(Double.longBitsToDouble(Math.abs(rank)), (double) rank);
    }
}
