package driftlab.boundary;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.subtract;

import driftlab.equation.Equation;
import driftlab.equation.Reaction;
import driftlab.equation.Side;
import driftlab.equation.SparseVector;
import driftlab.equation.StateVariable;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Simplifier;
import driftlab.step.Step;
import driftlab.step.StepWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The direction in which the states move when one of them is pushed back across a bound. The push holds back the transitions
 * that carried it out. If a flow points out even on the bound, as a server's does, all such flows idle, by one factor
 * (Harrison 1985, chapter 2). Otherwise what the drift did is undone so, and the rest along the noise's covariance with the state.
 */
final class ObliqueReflection {
    private static final Expr TINY = number(1e-200);

    /** The events that each transition loses to a unit of push, and whether anything points out that could idle. */
    private record Idling(List<Expr> events, Expr possible) {}

    private final BoundedState bounded;
    private final Side side;
    private final StepWriter step;
    private final Equation equation;
    private final List<Reaction> reactions;

    ObliqueReflection(BoundedState bounded, Side side) {
        this.bounded = bounded;
        this.side = side;
        step = bounded.step();
        equation = step.equation();
        reactions = equation.transfers(bounded.index());
    }

    /** How far the drift carried the state outward in this step, if it did. */
    Expr driftOutward() {
        return step.let(Exprs.atLeast(
                ZERO,
                step.let(multiply(-side.inward(), multiply(equation.drift().get(bounded.index()), Step.LENGTH)))));
    }

    Expr isNoisy() {
        return step.let(less(TINY, equation.covariance(bounded.index(), bounded.index())));
    }

    /** How far each other state moves for a unit of push that undoes the drift. */
    SparseVector againstDrift() {
        return effect(idling(UnaryOperator.identity()).events);
    }

    /** The same for any push, of which the drift accounts for a share. */
    SparseVector direction(Expr shareOfDrift) {
        List<Expr> present = idling(UnaryOperator.identity()).events;
        Idling lasting = bounded.condition(side).absorbs() ? new Idling(present, ZERO) : idling(this::onBound);
        Expr noisy = isNoisy();
        Expr ofDrift = step.let(choose(noisy, shareOfDrift, ONE));
        Expr perVariance = step.let(choose(
                noisy,
                divide(
                        multiply(side.inward(), subtract(ONE, ofDrift)),
                        equation.covariance(bounded.index(), bounded.index())),
                ZERO));
        return effect(IntStream.range(0, reactions.size())
                .mapToObj(r -> step.let(choose(
                        lasting.possible,
                        lasting.events.get(r),
                        add(
                                multiply(present.get(r), ofDrift),
                                multiply(
                                        equation.covariance(reactions.get(r).noise(), bounded.index()), perVariance)))))
                .toList());
    }

    /** The transitions that point out idle together with any drift line that does. */
    private Idling idling(UnaryOperator<Expr> reading) {
        List<Expr> rates = new ArrayList<>();
        Expr speed = ZERO;
        Expr alone = equation.drift().get(bounded.index());
        for (Reaction each : reactions) {
            Expr size = each.stoichiometry().get(bounded.index());
            Expr rate = step.let(reading.apply(each.propensity()));
            Expr outward = step.let(multiply(multiply(-side.inward(), size), rate));
            rates.add(choose(less(ZERO, outward), rate, ZERO));
            speed = step.let(add(speed, Exprs.atLeast(ZERO, outward)));
            alone = subtract(alone, multiply(size, each.propensity()));
        }
        Expr total = step.let(add(
                speed,
                Exprs.atLeast(ZERO, step.let(multiply(-side.inward(), reading.apply(Simplifier.simplify(alone)))))));
        Expr share = step.let(choose(less(TINY, total), divide(number(-1), total), ZERO));
        return new Idling(
                rates.stream().map(rate -> step.let(multiply(rate, share))).toList(), step.let(less(TINY, total)));
    }

    /** A rate's limit at the bound, from inside, so that mu * (q > 0) lasts and k * q does not. */
    private Expr onBound(Expr rate) {
        StateVariable state = bounded.state();
        if (!rate.dependsOn(state.name())) {
            return rate;
        }
        Expr bound = side.bound(state);
        DoubleFunction<Expr> inside = share -> step.let(rate.substitute(Map.of(
                state.name(), step.let(add(bound, multiply(share * side.inward(), add(ONE, abs(bound))))))));
        Expr near = inside.apply(1e-13);
        return choose(less(abs(inside.apply(1e-9)), multiply(2, abs(near))), near, ZERO);
    }

    /** A direction with no value must not spoil a path that is not pushed along it. */
    private SparseVector effect(List<Expr> events) {
        SortedMap<Integer, Expr> moves = new TreeMap<>();
        for (int r = 0; r < reactions.size(); r++) {
            for (SparseVector.Entry change : reactions.get(r).stoichiometry().entries()) {
                moves.merge(change.index(), multiply(change.value(), events.get(r)), Exprs::add);
            }
        }
        moves.remove(bounded.index());
        return SparseVector.of(moves)
                .map(step::let)
                .map(move -> step.let(choose(less(abs(move), INFINITY), move, ZERO)));
    }
}
