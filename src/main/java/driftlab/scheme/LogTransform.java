package driftlab.scheme;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.exp;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;

import driftlab.equation.Equation;
import driftlab.equation.Side;
import driftlab.equation.SparseVector;
import driftlab.equation.StateVariable;
import driftlab.expr.DividedDifference;
import driftlab.expr.Expr;
import driftlab.expr.Polynomial;
import driftlab.step.StepWriter;
import java.util.List;
import java.util.function.UnaryOperator;

/** The logarithm of the distance from one bound; {@code inward} is 1 for a lower bound and -1 for an upper one. */
record LogTransform(Expr bound, double inward, Expr inflow, Expr drift, SparseVector noise) implements StateTransform {
    static LogTransform of(Equation equation, int index, Side side) {
        StateVariable state = equation.states().get(index);
        Expr bound = side.bound(state);
        double inward = side.inward();
        DividedDifference difference = new DividedDifference(state.name(), bound);
        Expr f = equation.drift().get(index);
        SparseVector noise =
                equation.diffusion().row(index).map(g -> Polynomial.horner(difference.of(g), state.name()));
        Expr drift = subtract(difference.of(f), multiply(0.5, noise.squaredNorm()));
        return new LogTransform(
                bound,
                inward,
                multiply(inward, difference.valueAtAnchor(f)),
                Polynomial.horner(drift, state.name()),
                noise);
    }

    @Override
    public Expr jacobian(Expr x) {
        return subtract(x, bound);
    }

    @Override
    public Expr move(StepWriter step, Expr x, Expr dy) {
        return add(bound, multiply(subtract(x, bound), exp(step.let(dy))));
    }

    @Override
    public List<Expr> inflows() {
        return List.of(inflow);
    }

    @Override
    public Expr flowIn(StepWriter step, Expr x, Expr duration, UnaryOperator<Expr> place) {
        return add(x, multiply(StateTransform.checked(step.let(place.apply(inflow))), multiply(inward, duration)));
    }
}
