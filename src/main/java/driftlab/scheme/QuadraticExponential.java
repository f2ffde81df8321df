package driftlab.scheme;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.exp;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.log;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.or;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.square;
import static driftlab.expr.Exprs.subtract;

import driftlab.analysis.BoundaryClasses;
import driftlab.equation.Side;
import driftlab.equation.SparseVector;
import driftlab.equation.StateVariable;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.step.Step;
import driftlab.step.StepWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Draws the distance from a bound from a law on the half-line that has the mean and variance of an Euler step: a
 * squared normal where the variance is small, and an atom at 0 with an exponential tail where it is not (Andersen 2008,
 * J. Comput. Finance 11(3)). Both rise with the step's own normal, so correlations carry over.
 */
final class QuadraticExponential {
    private static final double SWITCH = 1.5;

    /** The normal tail to 7.5e-8, from Abramowitz and Stegun, formula 26.2.17; highest power first. */
    private static final double[] TAIL = {1.330274429, -1.821255978, 1.781477937, -0.356563782, 0.319381530};

    private static final double TAIL_SCALE = 0.2316419;

    private QuadraticExponential() {}

    static Expr advance(StepWriter step, int index) {
        StateVariable state = step.equation().states().get(index);
        BoundaryClasses domain = step.dynamics().boundaries().get(index);
        Expr x = step.states().get(index);
        Expr fromLow = domain.low().isKept() && domain.high().isKept()
                ? step.let(less(subtract(x, state.low()), subtract(state.high(), x)))
                : number(domain.low().isKept() ? 1 : 0);
        if (fromLow instanceof Constant) {
            step.assure(index, fromLow.is(0) ? Side.UPPER : Side.LOWER);
        }
        Expr bound = step.let(choose(fromLow, state.low(), state.high()));
        Expr inward = step.let(choose(fromLow, ONE, number(-1)));
        Expr distance = step.let(multiply(inward, subtract(x, bound)));
        Expr push = step.let(multiply(multiply(inward, step.equation().drift().get(index)), Step.LENGTH));
        // Where Euler's mean would fall by more than half, it goes on along a hyperbola that never reaches 0.
        Expr mean = step.let(choose(
                less(push, multiply(-0.5, distance)),
                divide(square(distance), multiply(-4, push)),
                add(distance, push)));

        // The noise is read halfway to the mean, so that a path on the bound has the variance that its inflow brings.
        List<Expr> halfway = new ArrayList<>(step.states());
        halfway.set(index, add(bound, multiply(inward, multiply(0.5, add(distance, mean)))));
        UnaryOperator<Expr> place = step.at(halfway, 0);
        SparseVector row = step.equation().diffusion().row(index).map(g -> step.let(place.apply(g)));
        Expr spread = step.let(sqrt(multiply(row.squaredNorm(), Step.LENGTH)));
        Expr normal = step.let(divide(multiply(inward, step.plusNoise(ZERO, row, UnaryOperator.identity())), spread));
        Expr drawn = choose(
                or(lessOrEqual(spread, ZERO), lessOrEqual(mean, ZERO)), mean, matched(step, mean, spread, normal));
        return add(bound, multiply(inward, drawn));
    }

    private static Expr matched(StepWriter step, Expr mean, Expr spread, Expr normal) {
        Expr ratio = step.let(square(divide(spread, mean)));
        // Andersen's a (b + Z)^2, written in a / mean so that it stays finite as the variance vanishes.
        Expr centre = step.let(sqrt(subtract(ONE, multiply(0.5, ratio))));
        Expr width = step.let(divide(multiply(0.5, ratio), add(ONE, centre)));
        Expr quadratic = square(add(sqrt(centre), multiply(sqrt(width), normal)));
        Expr tailMean = step.let(multiply(0.5, add(ratio, ONE)));
        Expr rarity = step.let(multiply(tailMean, upperTail(step, normal)));
        Expr exponential = choose(less(rarity, ONE), negate(multiply(tailMean, log(rarity))), ZERO);
        return multiply(mean, choose(less(number(SWITCH), ratio), exponential, quadratic));
    }

    private static Expr upperTail(StepWriter step, Expr normal) {
        Expr k = step.let(divide(ONE, add(ONE, multiply(TAIL_SCALE, abs(normal)))));
        Expr series = ZERO;
        for (double coefficient : TAIL) {
            series = multiply(add(series, number(coefficient / Math.sqrt(2 * Math.PI))), k);
        }
        Expr beyond = step.let(multiply(step.let(series), exp(multiply(-0.5, square(normal)))));
        return choose(less(normal, ZERO), subtract(ONE, beyond), beyond);
    }
}
