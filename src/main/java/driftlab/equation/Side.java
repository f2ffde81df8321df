package driftlab.equation;

import driftlab.expr.Expr;
import java.util.Locale;

/** One of the two ends of a state's domain. */
public enum Side {
    LOWER,
    UPPER;

    /** The sign of a move from this end into the domain. */
    public double inward() {
        return this == LOWER ? 1 : -1;
    }

    public Expr bound(StateVariable state) {
        return this == LOWER ? state.low() : state.high();
    }

    public Side opposite() {
        return this == LOWER ? UPPER : LOWER;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
