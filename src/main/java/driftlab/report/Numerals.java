package driftlab.report;

import driftlab.experiment.Design;
import driftlab.expr.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.StringJoiner;

/** Numbers for people to read. */
public final class Numerals {
    private Numerals() {}

    /** Six digits, or all of a whole number. */
    public static String brief(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "missing" : value > 0 ? "infinity" : "-infinity";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15 ? Decimals.exact(value) : Decimals.rounded(value, 6);
    }

    /** A value to the second digit of its error, as "3.142 ± 0.025". One that is missing, or too small to touch six digits, is left out. */
    public static String withError(double value, double error) {
        if (!Double.isFinite(value) || !Double.isFinite(error) || !(error > 5e-7 * Math.abs(value))) {
            return brief(value);
        }
        BigDecimal shown = new BigDecimal(error).round(new MathContext(2));
        int scale = shown.scale() + 2 - shown.precision();
        BigDecimal rounded = new BigDecimal(value).setScale(scale, RoundingMode.HALF_EVEN);
        return scale > 7 || scale < -6
                ? Decimals.exact(rounded.doubleValue()) + " ± " + Decimals.exact(shown.doubleValue())
                : rounded.toPlainString() + " ± "
                        + shown.setScale(scale, RoundingMode.HALF_EVEN).toPlainString();
    }

    /** A point's varied parameters, as "N = 4, sigma = 0.5". */
    static String place(Design design, int point) {
        StringJoiner place = new StringJoiner(", ");
        for (int i = 0; i < design.names().size(); i++) {
            place.add(design.names().get(i) + " = " + brief(design.rows().get(point)[i]));
        }
        return place.toString();
    }
}
