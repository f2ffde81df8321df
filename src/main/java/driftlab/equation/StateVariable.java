package driftlab.equation;

import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.less;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import driftlab.model.BoundaryRule;
import driftlab.model.HistoryStates;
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
        @Nullable BoundaryRule lowerRule,
        @Nullable BoundaryRule upperRule,
        boolean coloured,
        Position at)
        implements Serializable {

    /** With one rule, or none, for both ends. */
    public StateVariable(
            String name,
            Expr initial,
            Expr low,
            Expr high,
            @Nullable BoundaryRule rule,
            boolean coloured,
            Position at) {
        this(name, initial, low, high, rule, rule, coloured, at);
    }

    public @Nullable BoundaryRule rule(Side side) {
        return side == Side.LOWER ? lowerRule : upperRule;
    }

    public StateVariable startingAt(Expr value) {
        return new StateVariable(name, value, low, high, lowerRule, upperRule, coloured, at);
    }

    public StateVariable within(Expr otherLow, Expr otherHigh) {
        return new StateVariable(name, initial, otherLow, otherHigh, lowerRule, upperRule, coloured, at);
    }

    /** The same with no bounds and no rule. */
    public StateVariable unbounded() {
        return new StateVariable(name, initial, Exprs.MINUS_INFINITY, Exprs.INFINITY, null, coloured, at);
    }

    /** The same with one of its bounds alone. */
    public StateVariable boundedAt(Side side) {
        return new StateVariable(
                name,
                initial,
                side == Side.LOWER ? low : Exprs.MINUS_INFINITY,
                side == Side.UPPER ? high : Exprs.INFINITY,
                rule(side),
                coloured,
                at);
    }

    /** Whether driftlab keeps it for {@code firings} or {@code delayed}. */
    public boolean isOfHistory() {
        return HistoryStates.isCounter(name) || HistoryStates.isDelayed(name);
    }

    public Symbol symbol() {
        return Exprs.symbol(name);
    }

    /** Whether the script gave it a boundary rule. */
    public boolean hasRule() {
        return lowerRule != null;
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
