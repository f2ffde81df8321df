package driftlab.kernel;

/**
 * The bits of {@link Math#fma} from ordinary operations, by rounding to odd (Boldo and Melquiond 2008). Without the
 * instruction the JDK works it out in BigDecimal. It is public for the generated loops.
 */
public final class EmulatedFma {
    /** Cuts a double into two halves whose products are exact (Veltkamp). */
    private static final double SPLITTER = 0x1p27 + 1;

    /** Between these no partial result overflows or loses bits. */
    private static final double LEAST = 0x1p-900;

    private static final double MOST = 0x1p990;

    private EmulatedFma() {}

    public static double fma(double a, double b, double c) {
        double product = a * b;
        double size = Math.abs(product);
        if (!(size > LEAST && size + Math.abs(a) + Math.abs(b) + Math.abs(c) < MOST)) {
            return atTheEdges(a, b, c);
        }
        double aHigh = upperHalf(a);
        double bHigh = upperHalf(b);
        double aLow = a - aHigh;
        double bLow = b - bHigh;
        double productError = (((aHigh * bHigh - product) + aHigh * bLow) + aLow * bHigh) + aLow * bLow;
        double sum = c + product;
        return sum + sumRoundedToOdd(errorOfSum(c, product, sum), productError);
    }

    private static double atTheEdges(double a, double b, double c) {
        boolean productIsExact = a == 0 || b == 0;
        boolean productIsNegligible = Math.abs(a * b) <= LEAST && Math.abs(c) > 0x1p60 * LEAST;
        return productIsExact || productIsNegligible ? a * b + c : Math.fma(a, b, c);
    }

    private static double upperHalf(double x) {
        double scaled = SPLITTER * x;
        return scaled - (scaled - x);
    }

    private static double errorOfSum(double x, double y, double sum) {
        double yPart = sum - x;
        return (x - (sum - yPart)) + (y - yPart);
    }

    private static double sumRoundedToOdd(double x, double y) {
        double sum = x + y;
        double error = errorOfSum(x, y, sum);
        if (error == 0) {
            return sum;
        }
        long bits = Double.doubleToRawLongBits(sum);
        long wasRoundedOutwards = (bits ^ Double.doubleToRawLongBits(error)) >>> 63;
        return Double.longBitsToDouble((bits - wasRoundedOutwards) | 1);
    }
}
