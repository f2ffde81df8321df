package driftlab.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;
import tools.jackson.core.io.NumberOutput;

/** Writes numbers the same way on every JDK and in every locale. */
public final class Decimals {
    /** All that a double holds exactly. */
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private Decimals() {}

    /**
     * The shortest text that reads back as the same double. Jackson's Schubfach gives it; {@code Double.toString}
     * changed its digits in Java 19.
     */
    public static String exact(double value) {
        if (isWhole(value)) {
            return Long.toString((long) value);
        }
        String text = NumberOutput.toString(value, true);
        if (text.endsWith("E-4")) {
            return new BigDecimal(text).stripTrailingZeros().toPlainString();
        }
        return text.replace(".0E", "E").replace('E', 'e');
    }

    /** The value to a number of significant digits, for people to read. */
    public static String rounded(double value, int digits) {
        return exact(round(value, digits));
    }

    /** Six digits, or all of a whole number. */
    public static String brief(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "missing" : value > 0 ? "infinity" : "-infinity";
        }
        return isWhole(value) ? exact(value) : rounded(value, 6);
    }

    /** The decimal that {@link #exact} writes, so that three times 0.1 is 0.3. */
    public static BigDecimal asWritten(double value) {
        return new BigDecimal(exact(value));
    }

    /** The double nearest to the value's first significant decimal digits. */
    public static double round(double value, int digits) {
        double shift = digits - 1 - Math.floor(Math.log10(Math.abs(value)));
        if (digits <= 8 && shift >= 0 && shift < POWERS_OF_TEN.length) {
            // A quotient of two exact doubles is the nearest one. Only a near tie needs all of the value's digits.
            double scaled = value * POWERS_OF_TEN[(int) shift];
            if (Math.abs(scaled - Math.rint(scaled)) < 0.499) {
                return Math.rint(scaled) / POWERS_OF_TEN[(int) shift];
            }
        }
        return Double.isFinite(value)
                ? Double.parseDouble(
                        new BigDecimal(value).round(new MathContext(digits)).toString())
                : value;
    }

    private static boolean isWhole(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15;
    }
}
