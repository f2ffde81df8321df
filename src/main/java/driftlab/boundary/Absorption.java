package driftlab.boundary;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.not;
import static driftlab.expr.Exprs.or;
import static driftlab.expr.Exprs.subtract;

import driftlab.analysis.BoundaryClass;
import driftlab.equation.Side;
import driftlab.equation.StateVariable;
import driftlab.expr.Expr;
import driftlab.model.BoundaryRule;
import driftlab.step.BrownianBridge;
import driftlab.step.StepWriter;
import driftlab.step.Variate;
import java.util.Optional;

/** The rule {@code 'absorb'}. A Brownian bridge decides whether a path touched a bound between two steps. */
record Absorption() implements BoundaryCondition {
    @Override
    public String spelling() {
        return BoundaryRule.ABSORB.spelling();
    }

    @Override
    public Optional<String> description() {
        return Optional.of("the rule 'absorb' holds a path that reaches it there for good");
    }

    @Override
    public boolean absorbs() {
        return true;
    }

    @Override
    public boolean mirrors() {
        return false;
    }

    @Override
    public Expr apply(BoundedState bounded, Expr x) {
        StepWriter step = bounded.step();
        StateVariable state = bounded.state();
        Expr variance = step.let(step.equation().covariance(bounded.index(), bounded.index()));
        Expr next = x;
        Expr held = ZERO;
        Expr caught = ZERO;
        for (Side side : Side.values()) {
            BoundaryClass boundary = bounded.boundary(side);
            if (boundary != BoundaryClass.NONE) {
                Expr bound = side.bound(state);
                Expr was = step.let(multiply(side.inward(), subtract(state.symbol(), bound)));
                Expr now = step.let(multiply(side.inward(), subtract(x, bound)));
                Expr chance = Variate.EXPONENTIAL.of("absorb " + state.name() + (side == Side.UPPER));
                Expr touched = boundary.isCrossed() ? BrownianBridge.touches(was, now, variance, chance) : ZERO;
                Expr hit = step.let(or(lessOrEqual(now, ZERO), touched));
                next = step.let(choose(
                        lessOrEqual(was, ZERO),
                        bound,
                        choose(and(hit, not(held)), BoundedState.unlessInfinite(x, bound), next)));
                held = step.let(or(held, lessOrEqual(was, ZERO)));
                caught = or(caught, hit);
            }
        }
        bounded.count(and(caught, not(held)));
        return next;
    }
}
