package driftlab.boundary;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;

import driftlab.equation.Side;
import driftlab.equation.StateVariable;
import driftlab.expr.Expr;
import driftlab.model.BoundaryRule;
import java.util.Optional;

/** The rule {@code 'truncate'}: the projected Euler scheme. */
record Truncation() implements BoundaryCondition {
    @Override
    public String spelling() {
        return BoundaryRule.TRUNCATE.spelling();
    }

    @Override
    public Optional<String> description() {
        return Optional.of("the rule 'truncate' puts a path that would cross on the bound");
    }

    @Override
    public boolean absorbs() {
        return false;
    }

    @Override
    public boolean mirrors() {
        return false;
    }

    @Override
    public Expr apply(BoundedState bounded, Expr x) {
        if (!bounded.isWatched()) {
            return x;
        }
        Expr below = bounded.isBeyond(Side.LOWER, x);
        Expr above = bounded.isBeyond(Side.UPPER, x);
        bounded.count(add(below, above));
        StateVariable state = bounded.state();
        return choose(
                below,
                BoundedState.unlessInfinite(x, state.low()),
                choose(above, BoundedState.unlessInfinite(x, state.high()), x));
    }
}
