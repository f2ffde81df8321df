package driftlab.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The numbers that are 1, 2 or 5 times a power of ten. */
public final class RoundNumbers {
    private RoundNumbers() {}

    /** The least that is no smaller than a positive value. */
    public static BigDecimal atLeast(BigDecimal value) {
        BigDecimal digit = value.round(new MathContext(1, RoundingMode.UP));
        int first = digit.unscaledValue().intValue();
        return BigDecimal.valueOf(first > 5 ? 10 : first > 2 ? 5 : first, digit.scale())
                .stripTrailingZeros();
    }

    /** The greatest that is no larger than a positive value, but for rounding. */
    public static double atMost(double value) {
        BigDecimal digit = new BigDecimal(value * (1 + 1e-12)).round(new MathContext(1, RoundingMode.DOWN));
        int first = digit.unscaledValue().intValue();
        return BigDecimal.valueOf(first >= 5 ? 5 : Math.min(first, 2), digit.scale())
                .doubleValue();
    }
}
