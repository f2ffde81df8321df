package driftlab.scheme;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.exp;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.sum;

import driftlab.expr.DividedDifference;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Polynomial;
import driftlab.model.Equation;
import driftlab.model.Variable;
import java.util.List;
import java.util.function.UnaryOperator;

/** The logarithm of the distance from one bound; {@code inward} is 1 for a lower bound and -1 for an upper one. */
record LogChart(Expr bound, double inward, Expr inflow, Expr drift, List<Expr> noise) implements Chart {
    static LogChart of(Equation equation, int index, Side side) {
        Variable state = equation.states().get(index);
        Expr bound = side.bound(state);
        double inward = side.inward();
        DividedDifference difference = new DividedDifference(state.name(), bound);
        Expr f = equation.drift().get(index);
        List<Expr> noise = equation.diffusion().get(index).stream()
                .map(g -> Polynomial.horner(difference.of(g), state.name()))
                .toList();
        Expr drift = subtract(difference.of(f), multiply(0.5, sum(noise.stream().map(Exprs::square))));
        return new LogChart(
                bound,
                inward,
                multiply(inward, difference.valueAtAnchor(f)),
                Polynomial.horner(drift, state.name()),
                noise);
    }

    @Override
    public Expr stretch(Expr x) {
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
        return add(x, multiply(Chart.checked(step.let(place.apply(inflow))), multiply(inward, duration)));
    }
}
