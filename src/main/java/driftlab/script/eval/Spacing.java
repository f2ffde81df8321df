package driftlab.script.eval;

import driftlab.support.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;

/** Evenly spaced values, as a person would have typed them: 0.3 and not 0.30000000000000004. */
final class Spacing {
    private Spacing() {}

    /** The value that lies {@code step} of {@code steps} on the way between two ends. */
    static double value(double from, double to, int step, int steps, boolean logarithmic) {
        if (step == 0 || step == steps) {
            return step == 0 ? from : to;
        }
        if (logarithmic) {
            double low = StrictMath.log10(Math.abs(from));
            double exponent = (low * (steps - step) + StrictMath.log10(Math.abs(to)) * step) / steps;
            double value = Math.copySign(StrictMath.pow(10, exponent), from);
            double clean = Decimals.round(value, 10);
            return Math.abs(clean - value) <= 1e-14 * Math.abs(value) ? clean : value;
        }
        BigDecimal weighted = Decimals.asWritten(from)
                .multiply(BigDecimal.valueOf(steps - step))
                .add(Decimals.asWritten(to).multiply(BigDecimal.valueOf(step)));
        return Double.parseDouble(weighted.divide(BigDecimal.valueOf(steps), MathContext.DECIMAL128)
                .toString());
    }
}
