package driftlab.boundary;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;

import driftlab.analysis.BoundaryClass;
import driftlab.equation.Side;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A state with no rule. Where its equation keeps a bound, a scheme that keeps domains has its rare overshoot reflected. Any
 * other path that crosses fails.
 */
record NoRule() implements BoundaryCondition {
    @Override
    public String spelling() {
        return "";
    }

    @Override
    public Optional<String> description() {
        return Optional.empty();
    }

    @Override
    public boolean absorbs() {
        return false;
    }

    @Override
    public boolean mirrors() {
        return true;
    }

    @Override
    public Expr apply(BoundedState bounded, Expr x) {
        Expr checked = failedIfOutside(bounded, x);
        return isReflected(bounded) ? Reflection.mirrored(bounded, checked) : checked;
    }

    /** Whether an overshoot of one of its bounds is reflected. */
    static boolean isReflected(BoundedState bounded) {
        return bounded.schemeKeepsDomains()
                && Stream.of(Side.values())
                        .anyMatch(side -> bounded.isWatched(side) && bounded.boundary(side) != BoundaryClass.UNDECIDED);
    }

    static Expr failedIfOutside(BoundedState bounded, Expr proposed) {
        Expr x = proposed;
        for (Side side : Side.values()) {
            if (bounded.boundary(side) == BoundaryClass.UNDECIDED) {
                Expr bound = side.bound(bounded.state());
                Expr rounding =
                        multiply(-1e-12, add(abs(bound), abs(bounded.state().symbol())));
                Expr crossed = bounded.step().let(less(multiply(side.inward(), subtract(x, bound)), rounding));
                bounded.count(crossed);
                x = bounded.step().let(choose(crossed, Exprs.MISSING, choose(bounded.isBeyond(side, x), bound, x)));
            }
        }
        if (bounded.schemeKeepsDomains() || !bounded.isWatched()) {
            return x;
        }
        // One comparison costs less than two.
        Expr inside = multiply(
                bounded.isWatched(Side.LOWER) ? subtract(x, bounded.state().low()) : ONE,
                bounded.isWatched(Side.UPPER) ? subtract(bounded.state().high(), x) : ONE);
        return choose(less(inside, ZERO), Exprs.MISSING, x);
    }
}
