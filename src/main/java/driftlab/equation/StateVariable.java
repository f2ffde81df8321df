package driftlab.equation;

import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.less;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import driftlab.model.BoundaryRule;
import driftlab.model.Sites;
import driftlab.source.Position;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One coordinate of an {@link Equation}. Its expressions hold parameters and draws only.
 *
 * @param coloured whether it is the Ornstein–Uhlenbeck process behind a coloured noise, and no declared state
 */
public record StateVariable(
        String name,
        Expr initial,
        Expr low,
        Expr high,
        @Nullable BoundaryRule rule,
        boolean coloured,
        Position at) implements Serializable {

    public Symbol symbol() {
        return Exprs.symbol(name);
    }

    /** Whether the script gave it a boundary rule. */
    public boolean hasRule() {
        return rule != null;
    }

    /** Whether it has a bound on either side. */
    public boolean hasBound() {
        return hasLow() || hasHigh();
    }

    public boolean hasLow() {
        return !low.is(Double.NEGATIVE_INFINITY);
    }

    public boolean hasHigh() {
        return !high.is(Double.POSITIVE_INFINITY);
    }

    /** The condition that a value lies strictly between the bounds. */
    public Expr surrounds(Expr x) {
        return and(less(low, x), less(x, high));
    }

    /** The place in the domain that is nearest to a value. */
    public Expr nearest(Expr x) {
        return Exprs.atMost(high, Exprs.atLeast(low, x));
    }

    /** The name that the script declared: for one site, that of its array. */
    public String declaredName() {
        return Sites.arrayOf(name);
    }
}
