package driftlab.boundary;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.or;
import static driftlab.expr.Exprs.subtract;

import driftlab.equation.Side;
import driftlab.equation.StateVariable;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Slot;
import driftlab.expr.Unary;
import driftlab.model.BoundaryRule;
import driftlab.step.Step;
import driftlab.step.StepWriter;
import java.util.List;
import java.util.Optional;

/** The rule {@code 'reflect'}: the symmetrised Euler scheme (Bossy, Gobet and Talay 2004). */
record Reflection() implements BoundaryCondition {
    @Override
    public String spelling() {
        return BoundaryRule.REFLECT.spelling();
    }

    @Override
    public Optional<String> description() {
        return Optional.of("the rule 'reflect' mirrors a path that would cross");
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
        for (Side side : bounded.only() == null ? List.of(Side.values()) : List.of(bounded.only())) {
            Slot mirrored = Step.mirrored(bounded.state(), side);
            bounded.step().start().set(mirrored, ZERO);
            bounded.step().set(mirrored, bounded.isBeyond(side, x));
        }
        return mirrored(bounded, x);
    }

    /** Mirrors x in the bounds as often as it takes, and counts that. */
    static Expr mirrored(BoundedState bounded, Expr x) {
        StateVariable state = bounded.state();
        Expr below = bounded.isBeyond(Side.LOWER, x);
        Expr above = bounded.isBeyond(Side.UPPER, x);
        bounded.count(add(below, above));
        Expr mirrored = state.hasLow() && state.hasHigh()
                ? choose(or(below, above), folded(bounded.step(), state, x), x)
                : choose(add(below, above), subtract(multiply(2, state.hasLow() ? state.low() : state.high()), x), x);
        return choose(bounded.hasNoise(), mirrored, BoundedState.unlessInfinite(x, state.nearest(x)));
    }

    private static Expr folded(StepWriter step, StateVariable state, Expr x) {
        Expr period = multiply(2, subtract(state.high(), state.low()));
        Expr offset = step.let(subtract(x, state.low()));
        Expr turns = Exprs.unary(Unary.Op.FLOOR, step.let(add(divide(offset, period), number(0.5))));
        return Exprs.atMost(state.high(), step.let(add(state.low(), abs(subtract(offset, multiply(turns, period))))));
    }
}
