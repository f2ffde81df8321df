package driftlab.fit;

import driftlab.data.ConfidenceInterval;
import java.util.List;

/**
 * What the data say about one free parameter.
 *
 * @param entangled the parameters from which it cannot be separated. Its interval is then its whole range.
 * @param widening by what factor its interval is wider than if the model were exact and the rows independent
 */
public record ParameterEstimate(
        Fit.Estimate range, ConfidenceInterval interval, List<String> entangled, double widening) {
    public String name() {
        return range.name();
    }

    public boolean isAtBound() {
        return interval.estimate() == range.low() || interval.estimate() == range.high();
    }

    /** A few words for a table; empty if all is well. */
    public String flag() {
        if (!entangled.isEmpty()) {
            return "not identifiable";
        }
        boolean low = interval.low() == range.low();
        boolean high = interval.high() == range.high();
        if (low && high) {
            return "not determined within its range";
        }
        if (isAtBound()) {
            return "at its " + (interval.estimate() == range.low() ? "lower" : "upper") + " bound";
        }
        return low || high ? "interval reaches its " + (low ? "lower" : "upper") + " bound" : "";
    }
}
