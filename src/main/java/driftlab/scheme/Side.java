package driftlab.scheme;

import driftlab.expr.Expr;
import driftlab.model.Variable;
import java.util.Locale;

/** One of the two ends of a state's domain. */
public enum Side {
    LOWER,
    UPPER;

    /** The sign of a move from this end into the domain. */
    double inward() {
        return this == LOWER ? 1 : -1;
    }

    public Expr bound(Variable state) {
        return this == LOWER ? state.low() : state.high();
    }

    public Edge edge(Domain domain) {
        return this == LOWER ? domain.low() : domain.high();
    }

    public Side opposite() {
        return this == LOWER ? UPPER : LOWER;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
