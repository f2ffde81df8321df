package driftlab.scheme;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.exp;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.symbol;

import driftlab.equation.Equation;
import driftlab.equation.SparseVector;
import driftlab.equation.StateVariable;
import driftlab.expr.DividedDifference;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Polynomial;
import driftlab.expr.Simplifier;
import driftlab.step.StepWriter;
import java.util.List;
import java.util.function.UnaryOperator;

/** The log-odds {@code log(u / v)}, where u and v are the distances from the lower and the upper bound. */
record LogitTransform(StateVariable state, Expr lowInflow, Expr highInflow, Expr drift, SparseVector noise)
        implements StateTransform {
    /** A move is held to this size, so that the odds stay within the range of doubles. */
    private static final double LONGEST_MOVE = 600;

    static LogitTransform of(Equation equation, int index) {
        StateVariable state = equation.states().get(index);
        String name = state.name();
        Expr width = subtract(state.high(), state.low());
        DividedDifference fromLow = new DividedDifference(name, state.low());
        DividedDifference fromHigh = new DividedDifference(name, state.high());
        // Newton's interpolation: f = (f(low) v + f(high) u) / width - u v f[low, high, x].
        UnaryOperator<Expr> perOdds = e -> negate(multiply(width, fromHigh.of(Simplifier.simplify(fromLow.of(e)))));
        Expr f = equation.drift().get(index);
        SparseVector noise = equation.diffusion().row(index).map(g -> Polynomial.horner(perOdds.apply(g), name));
        Expr lean = subtract(divide(subtract(symbol(name), state.low()), width), number(0.5));
        Expr drift = add(perOdds.apply(f), multiply(noise.squaredNorm(), lean));
        return new LogitTransform(
                state,
                fromLow.valueAtAnchor(f),
                negate(fromHigh.valueAtAnchor(f)),
                Polynomial.horner(drift, name),
                noise);
    }

    @Override
    public Expr jacobian(Expr x) {
        return divide(multiply(above(x), below(x)), width());
    }

    @Override
    public Expr move(StepWriter step, Expr x, Expr dy) {
        Expr odds = step.let(multiply(above(x), exp(Exprs.within(LONGEST_MOVE, step.let(dy)))));
        return withinRounding(add(state.low(), multiply(width(), divide(odds, add(odds, below(x))))));
    }

    @Override
    public List<Expr> inflows() {
        return List.of(lowInflow, highInflow);
    }

    @Override
    public Expr flowIn(StepWriter step, Expr x, Expr duration, UnaryOperator<Expr> place) {
        if (lowInflow.is(0) && highInflow.is(0)) {
            return x;
        }
        Expr up = step.let(StateTransform.checked(step.let(place.apply(lowInflow))));
        Expr down = step.let(StateTransform.checked(step.let(place.apply(highInflow))));
        Expr decay = step.let(divide(multiply(add(up, down), duration), width()));
        Expr kept = step.let(exp(negate(decay)));
        // (1 - exp(-z)) / z, by its series where the quotient would lose digits.
        Expr share = choose(
                less(decay, number(1e-5)), subtract(ONE, multiply(0.5, decay)), divide(subtract(ONE, kept), decay));
        Expr next = add(state.low(), add(multiply(above(x), kept), multiply(multiply(up, duration), share)));
        return lowInflow.is(0) ? withinRounding(next) : Exprs.atMost(state.high(), step.let(next));
    }

    /** In doubles, low + (high - low) can be one unit in the last place more than high. */
    private Expr withinRounding(Expr x) {
        return state.low().is(0) ? x : Exprs.atMost(state.high(), x);
    }

    private Expr above(Expr x) {
        return subtract(x, state.low());
    }

    private Expr below(Expr x) {
        return subtract(state.high(), x);
    }

    private Expr width() {
        return subtract(state.high(), state.low());
    }
}
