package driftlab.data;

import driftlab.expr.Expr;
import java.util.Locale;

/** A number read off a curve of bin means that rises from the origin to a peak, and falls beyond it. */
public enum Feature {
    SLOPE("slope", "the sum of %2$s over the sum of %1$s, in the bins up to half way to the peak"),
    PEAK("peak", "the greatest bin mean of %2$s"),
    PEAK_AT("peakAt", "the mean of %1$s in the bin of the peak"),
    DROP("drop", "how far the peak stands above the straight line through the bins beyond it, up to twice its %1$s");

    private final String spelling;
    private final String meaning;

    Feature(String spelling, String meaning) {
        this.spelling = spelling;
        this.meaning = meaning;
    }

    public String spelling() {
        return spelling;
    }

    public String meaning(Expr x, Expr y) {
        return String.format(Locale.ROOT, meaning, x, y);
    }
}
