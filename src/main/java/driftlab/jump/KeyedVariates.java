package driftlab.jump;

import driftlab.kernel.Seeds;

/** Variates that depend on a key and an index alone, for the few paths that need one at a time. */
final class KeyedVariates {
    private static final double LOG_TWO = StrictMath.log(2);
    private static final long ROOT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

    private KeyedVariates() {}

    static double uniform(long key, long index) {
        return Seeds.uniform(Seeds.child(key, index));
    }

    static double normal(long key, long index) {
        return Ziggurat.normal(Seeds.child(key, index));
    }

    static double exponential(long key, long index) {
        return minusLog(uniform(key, index));
    }

    /** By the series of 2 artanh(s), as the logarithm of StrictMath would cost more than a whole jump. */
    static double minusLog(double x) {
        long bits = Double.doubleToRawLongBits(x);
        long exponent = (bits - ROOT_HALF) >> 52;
        double near = Double.longBitsToDouble(bits - (exponent << 52));
        double s = (near - 1) / (near + 1);
        double z = s * s;
        double w = z * z;
        double even = 1 + w * (1 / 5.0 + w * (1 / 9.0 + w * (1 / 13.0 + w * (1 / 17.0))));
        double odd = 1 / 3.0 + w * (1 / 7.0 + w * (1 / 11.0 + w * (1 / 15.0 + w * (1 / 19.0))));
        return -((double) exponent * LOG_TWO + 2 * s * (even + z * odd));
    }
}
