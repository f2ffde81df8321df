package driftlab.report;

import driftlab.support.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for people to read. */
public final class Numerals {
    private Numerals() {}

    /** A value to the second digit of its error, as "3.142 ± 0.025". One that is missing, or too small to touch six digits, is left out. */
    public static String withError(double value, double error) {
        if (!Double.isFinite(value) || !Double.isFinite(error) || !(error > 5e-7 * Math.abs(value))) {
            return Decimals.brief(value);
        }
        BigDecimal shown = new BigDecimal(error).round(new MathContext(2));
        int scale = shown.scale() + 2 - shown.precision();
        BigDecimal rounded = new BigDecimal(value).setScale(scale, RoundingMode.HALF_EVEN);
        return scale > 7 || scale < -6
                ? Decimals.exact(rounded.doubleValue()) + " ± " + Decimals.exact(shown.doubleValue())
                : rounded.toPlainString() + " ± "
                        + shown.setScale(scale, RoundingMode.HALF_EVEN).toPlainString();
    }
}
