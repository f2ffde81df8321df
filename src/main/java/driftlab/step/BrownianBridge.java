package driftlab.step;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;

import driftlab.expr.Expr;
import driftlab.expr.Slot;

/** What a Brownian bridge does between two steps. */
public final class BrownianBridge {
    private BrownianBridge() {}

    /** Schemes, events and measures share one variate for excursions upward and one for downward, and so agree with each other. */
    public static Slot excursion(boolean upward) {
        return Variate.EXPONENTIAL.of(upward ? "upward" : "downward");
    }

    /**
     * Whether a path that was at two distances from a level, on one side, touched it between: it does with probability
     * {@code exp(-2 before after / (variance h))} (Gobet 2000). {@code chance} is an exponential variate.
     */
    public static Expr touches(Expr before, Expr after, Expr variance, Expr chance) {
        return variance.is(0)
                ? ZERO
                : less(multiply(before, after), multiply(multiply(variance, StepWriter.length(0.5)), chance));
    }
}
