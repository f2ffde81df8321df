package driftlab.scheme;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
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
import driftlab.equation.Equation;
import driftlab.equation.Side;
import driftlab.equation.SparseVector;
import driftlab.equation.StateVariable;
import driftlab.expr.Aggregate;
import driftlab.expr.Constant;
import driftlab.expr.DividedDifference;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Polynomial;
import driftlab.expr.Rewriter;
import driftlab.expr.Slot;
import driftlab.step.Step;
import driftlab.step.StepWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One state's step next to a square-root bound (Andersen 2008, J. Comput. Finance 11(3)). The distance from the bound is drawn
 * from a law on the half-line that has the step's mean and variance: a squared normal where the variance is small, and an atom
 * at 0 with an exponential tail where it is not. Both rise with the step's own normal. The two moments are exact where the
 * drift and the variance are affine in the state, and otherwise those of Euler.
 *
 * @param mean the mean of the new state
 * @param direction the unit vector of its noise among the sources
 * @param normal the step's standard normal in that direction
 * @param innovation the new state less its mean, in standard deviations
 */
record QuadraticExponential(Expr next, Expr mean, SparseVector direction, Expr normal, Expr innovation) {
    private static final double SWITCH = 1.5;

    /** The normal tail to 7.5e-8, from Abramowitz and Stegun, formula 26.2.17; highest power first. */
    private static final double[] TAIL = {1.330274429, -1.821255978, 1.781477937, -0.356563782, 0.319381530};

    private static final double TAIL_SCALE = 0.2316419;

    /** The mean distance after the step, the share of the present one that lasts, and the time over which noise adds up. */
    private record Drifted(Expr mean, Expr lasting, Expr duration) {}

    static QuadraticExponential of(StepWriter step, int index) {
        StateVariable state = step.equation().states().get(index);
        BoundaryClasses classes = step.dynamics().boundaries().get(index);
        Expr x = state.symbol();
        Expr fromLow = classes.low().isKept() && classes.high().isKept()
                ? step.let(less(subtract(x, state.low()), subtract(state.high(), x)))
                : number(classes.low().isKept() ? 1 : 0);
        if (fromLow instanceof Constant) {
            step.assure(index, fromLow.is(0) ? Side.UPPER : Side.LOWER);
        }
        Expr bound = step.let(choose(fromLow, state.low(), state.high()));
        Expr inward = step.let(choose(fromLow, ONE, number(-1)));
        Expr distance = step.let(multiply(inward, subtract(x, bound)));
        Expr speed = step.let(multiply(inward, step.equation().drift().get(index)));
        Drifted drifted = drifted(step, index, distance, speed);
        Expr mean = step.let(choose(
                leaves(step, index, fromLow, add(distance, multiply(speed, Step.LENGTH))),
                Exprs.MISSING,
                drifted.mean));

        // The noise is read halfway to the mean, so that a path on the bound has the variance that its inflow brings.
        Expr halfway = add(bound, multiply(inward, multiply(0.5, add(multiply(distance, drifted.lasting), mean))));
        UnaryOperator<Expr> place = step.at(IntStream.of(index), i -> halfway, 0);
        SparseVector row = step.equation().diffusion().row(index).map(g -> step.let(place.apply(g)));
        Expr size = step.let(sqrt(row.squaredNorm()));
        Expr spread = step.let(multiply(size, sqrt(drifted.duration)));
        Expr still = step.let(or(lessOrEqual(spread, ZERO), lessOrEqual(mean, ZERO)));
        Expr perSize = step.let(choose(still, ZERO, divide(ONE, size)));
        SparseVector direction = row.map(g -> step.let(multiply(g, perSize)));
        Expr normal = step.let(direction.dot(step::normal));
        Expr drawn = step.let(choose(still, mean, matched(step, mean, spread, step.let(multiply(inward, normal)))));
        return new QuadraticExponential(
                step.let(add(bound, multiply(inward, drawn))),
                step.let(add(bound, multiply(inward, mean))),
                direction,
                normal,
                step.let(choose(still, ZERO, multiply(inward, divide(subtract(drawn, mean), spread)))));
    }

    private static Drifted drifted(StepWriter step, int index, Expr distance, Expr speed) {
        Equation equation = step.equation();
        // States that transitions tie together must all take the same kind of step, or their totals would drift.
        Expr own = new Rewriter((e, inner) -> e instanceof Aggregate ? step.let(e) : e.map(inner))
                .apply(equation.drift().get(index));
        Optional<Polynomial> affine = Polynomial.in(
                        own, equation.states().get(index).name())
                .filter(drift -> drift.degree() == 1
                        && equation.partners(index).isEmpty()
                        && equation.conserved().at(index).isEmpty());
        if (affine.isEmpty()) {
            Expr push = step.let(multiply(speed, Step.LENGTH));
            // Where Euler's mean would fall by more than half, it goes on along a hyperbola that never reaches 0.
            return new Drifted(
                    choose(
                            less(push, multiply(-0.5, distance)),
                            divide(square(distance), multiply(-4, push)),
                            add(distance, push)),
                    ONE,
                    Step.LENGTH);
        }
        Expr growth = step.let(multiply(affine.get().coefficient(1), Step.LENGTH));
        Expr lasting = step.let(exp(growth));
        // (exp(z) - 1) / z, by its series where the quotient would lose digits.
        Expr duration = step.let(multiply(
                Step.LENGTH,
                choose(
                        less(abs(growth), number(1e-5)),
                        add(ONE, multiply(0.5, growth)),
                        divide(subtract(lasting, ONE), growth))));
        return new Drifted(Exprs.atLeast(ZERO, step.let(add(distance, multiply(speed, duration)))), lasting, duration);
    }

    /** Whether a drift that points out on the bound, at a place that no probe saw, carries the path across. */
    private static Expr leaves(StepWriter step, int index, Expr fromLow, Expr eulerMean) {
        StateVariable state = step.equation().states().get(index);
        Function<Side, Expr> inflow =
                side -> !step.dynamics().boundaries().get(index).at(side).isKept()
                        ? ZERO
                        : multiply(
                                side.inward(),
                                new DividedDifference(state.name(), side.bound(state))
                                        .valueAtAnchor(step.equation().drift().get(index)));
        List<Expr> inflows = Stream.of(Side.values()).map(inflow).toList();
        boolean varies = inflows.stream()
                .anyMatch(each -> each.dependsOn(step.equation().names())
                        || each.dependsOnTime()
                        || each.contains(Slot.class::isInstance));
        return varies
                ? and(less(eulerMean, ZERO), less(choose(fromLow, inflows.get(0), inflows.get(1)), number(-1e-9)))
                : ZERO;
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
