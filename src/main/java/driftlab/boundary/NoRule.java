package driftlab.boundary;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;

import driftlab.equation.Side;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import java.util.Optional;

/**
 * A state with no rule, whose equation keeps its bounds. A scheme that keeps domains has its rare overshoot reflected.
 * Under any other the path fails.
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
        if (!bounded.isWatched()) {
            return x;
        }
        if (bounded.schemeKeepsDomains()) {
            return Reflection.mirrored(bounded, x);
        }
        // One comparison costs less than two.
        Expr inside = multiply(
                bounded.isWatched(Side.LOWER) ? subtract(x, bounded.state().low()) : ONE,
                bounded.isWatched(Side.UPPER) ? subtract(bounded.state().high(), x) : ONE);
        return choose(less(inside, ZERO), Exprs.MISSING, x);
    }
}
