package driftlab.expr;

import java.math.BigDecimal;
import java.math.MathContext;
import tools.jackson.core.io.NumberOutput;

/** Writes numbers the same way on every JDK and in every locale. */
public final class Decimals {
    private Decimals() {}

    /**
     * The shortest text that reads back as the same double. Jackson's Schubfach gives it; {@code Double.toString}
     * changed its digits in Java 19.
     */
    public static String exact(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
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

    /** A count with commas between its thousands. */
    public static String grouped(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int i = digits.length() - 3; i > 0; i -= 3) {
            digits.insert(i, ',');
        }
        return digits.toString();
    }

    /** A count with its noun, as "1 path" or "3,000 paths". */
    public static String count(long count, String thing) {
        return grouped(count) + " " + thing + (count == 1 ? "" : "s");
    }

    /** The double nearest to the value's first significant decimal digits. */
    public static double round(double value, int digits) {
        return Double.isFinite(value)
                ? Double.parseDouble(
                        new BigDecimal(value).round(new MathContext(digits)).toString())
                : value;
    }
}
