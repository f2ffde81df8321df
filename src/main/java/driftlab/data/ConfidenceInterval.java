package driftlab.data;

import driftlab.support.Decimals;
import java.io.Serializable;

/** An estimate with its 95% interval. What could not be computed is NaN. */
public record ConfidenceInterval(String name, double estimate, double low, double high) implements Serializable {
    /** The estimate and its interval, with the digits that its width warrants. */
    public String text() {
        if (Double.isNaN(low + high)) {
            return Double.isNaN(estimate) ? "no value" : Decimals.rounded(estimate, 4) + " (no interval)";
        }
        return rounded(estimate) + " (" + rounded(low) + " to " + rounded(high) + ")";
    }

    public String rounded(double value) {
        double digits = Math.ceil(StrictMath.log10(Math.abs(value) / (high - low))) + 2;
        return Decimals.rounded(value, (int) Math.max(3, Math.min(8, Double.isNaN(digits) ? 4 : digits)));
    }
}
