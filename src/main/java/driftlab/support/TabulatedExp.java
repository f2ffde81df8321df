package driftlab.support;

/** The exponential of a number of 0 or less, to 13 digits: several times as fast as {@code StrictMath}, and as portable. */
public final class TabulatedExp {
    private static final int PARTS = 256;
    private static final double STEP = StrictMath.log(2) / PARTS;
    private static final double[] POWERS = Vectors.of(PARTS, n -> StrictMath.pow(2, (double) n / PARTS));

    private TabulatedExp() {}

    /** It is 0 below -700, and for NaN. */
    public static double of(double x) {
        if (!(x > -700)) {
            return 0;
        }
        double whole = Math.rint(x * (1 / STEP));
        double rest = x - whole * STEP;
        int n = (int) whole;
        double power =
                Double.longBitsToDouble(Double.doubleToRawLongBits(POWERS[n & (PARTS - 1)]) + ((long) (n >> 8) << 52));
        return power * (1 + rest * (1 + rest * (0.5 + rest * (1.0 / 6))));
    }
}
