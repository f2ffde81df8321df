package driftlab.boundary;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.not;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.sum;

import driftlab.equation.Equation;
import driftlab.equation.Reaction;
import driftlab.equation.StateVariable;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Simplifier;
import driftlab.step.Step;
import driftlab.step.StepWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Holds back the transitions that carried a state out of its domain, and so moves the other states that they move.
 * If a flow points out even on the bound, as a server's does, all such flows idle, by one factor (Harrison 1985,
 * chapter 2). Otherwise only what the drift did is undone so, and the noise along its covariance with the state.
 * {@link InvariantProjection} makes up what the other states cannot pay.
 */
final class ObliqueReflection {
    /** The rates of the transitions that point out, and the speed that they and any drift line give the state. */
    private record Pressure(List<Expr> rates, Expr speed) {
        /** The events that a transition loses to a push. */
        Expr lost(int transition, Expr push) {
            return choose(
                    less(number(1e-200), speed),
                    negate(multiply(rates.get(transition), divide(abs(push), speed))),
                    ZERO);
        }
    }

    private final StepWriter step;
    private final Equation equation;
    private final List<Expr> x;

    /** How far the drift has moved each state in this step, less what was held back. */
    private final List<Expr> drifted;

    /** It changes the states in {@code x}. */
    ObliqueReflection(StepWriter step, List<Expr> x) {
        this.step = step;
        this.x = x;
        equation = step.equation();
        drifted = new ArrayList<>(
                equation.drift().stream().map(f -> multiply(f, Step.LENGTH)).toList());
    }

    /** Moves a state towards a target. Only a partner whose own rule is still to act may be pushed out. */
    void move(int ruled, Expr target, IntPredicate actsLater) {
        List<Integer> partners = equation.partners(ruled);
        if (partners.isEmpty()) {
            x.set(ruled, target);
            return;
        }
        List<Reaction> reactions = equation.transfers(ruled);
        Expr push = step.let(subtract(target, x.get(ruled)));
        Expr variance = step.let(equation.covariance(ruled, ruled));
        Expr noisy = less(number(1e-200), variance);
        StateVariable state = equation.states().get(ruled);
        Pressure lasting = variance.is(0) || BoundaryCondition.of(state).absorbs()
                ? new Pressure(Collections.nCopies(reactions.size(), ZERO), ZERO)
                : pressure(ruled, reactions, push, rate -> onBound(rate, state, outward(push)));
        Expr idles = step.let(and(noisy, less(number(1e-200), lasting.speed())));
        Expr ofDrift = step.let(choose(and(noisy, not(idles)), againstDrift(ruled, push), push));
        Expr perVariance = step.let(choose(noisy, divide(subtract(push, ofDrift), variance), ZERO));
        Pressure present = pressure(ruled, reactions, ofDrift, UnaryOperator.identity());
        List<Expr> slowed = IntStream.range(0, reactions.size())
                .mapToObj(j -> step.let(choose(idles, lasting.lost(j, ofDrift), present.lost(j, ofDrift))))
                .toList();
        List<Expr> events = IntStream.range(0, reactions.size())
                .mapToObj(j -> step.let(add(
                        slowed.get(j),
                        multiply(equation.covariance(reactions.get(j).noise(), ruled), perVariance))))
                .toList();
        List<Expr> moves =
                partners.stream().map(k -> effect(reactions, events, k)).toList();
        Expr share = ONE;
        for (int n = 0; n < partners.size(); n++) {
            share = actsLater.test(partners.get(n))
                    ? share
                    : step.let(affordable(partners.get(n), moves.get(n), share));
        }
        Expr paid = step.let(Exprs.atLeast(ZERO, share));
        for (int n = 0; n < partners.size(); n++) {
            int k = partners.get(n);
            x.set(k, step.let(add(x.get(k), multiply(moves.get(n), paid))));
            drifted.set(k, step.let(add(drifted.get(k), multiply(effect(reactions, slowed, k), paid))));
        }
        drifted.set(ruled, step.let(add(drifted.get(ruled), ofDrift)));
        Expr reached = step.let(subtract(target, multiply(push, subtract(ONE, paid))));
        x.set(ruled, BoundaryCondition.of(state).absorbs() ? target : step.let(state.nearest(reached)));
    }

    /** The part of a push that undoes the drift. A mirror undoes it twice. */
    private Expr againstDrift(int ruled, Expr push) {
        BoundaryCondition condition = BoundaryCondition.of(equation.states().get(ruled));
        Expr most = step.let(multiply(condition.mirrors() ? -2 : -1, drifted.get(ruled)));
        return condition.absorbs()
                ? choose(less(ZERO, abs(push)), most, ZERO)
                : Exprs.atMost(Exprs.atLeast(ZERO, most), step.let(Exprs.atLeast(Exprs.atMost(ZERO, most), push)));
    }

    private Pressure pressure(int ruled, List<Reaction> reactions, Expr push, UnaryOperator<Expr> reading) {
        Expr outward = outward(push);
        List<Expr> against = new ArrayList<>();
        Expr alone = equation.drift().get(ruled);
        for (Reaction each : reactions) {
            Expr rate = step.let(reading.apply(each.propensity()));
            Expr size = each.stoichiometry().get(ruled);
            against.add(step.let(choose(less(ZERO, multiply(outward, multiply(size, rate))), rate, ZERO)));
            alone = subtract(alone, multiply(size, each.propensity()));
        }
        alone = step.let(multiply(outward, reading.apply(Simplifier.simplify(alone))));
        return new Pressure(
                against,
                step.let(add(multiply(outward, effect(reactions, against, ruled)), Exprs.atLeast(ZERO, alone))));
    }

    private Expr outward(Expr push) {
        return step.let(choose(less(ZERO, push), number(-1), ONE));
    }

    /** A rate's limit at the bound, from inside, so that mu * (q > 0) lasts and k * q does not. */
    private Expr onBound(Expr rate, StateVariable state, Expr outward) {
        if (!rate.dependsOn(state.name())) {
            return rate;
        }
        Expr bound = step.let(choose(less(outward, ZERO), state.low(), state.high()));
        DoubleFunction<Expr> inside = share -> step.let(rate.substitute(Map.of(
                state.name(), step.let(subtract(bound, multiply(multiply(share, outward), add(ONE, abs(bound))))))));
        Expr near = inside.apply(1e-13);
        return choose(less(abs(inside.apply(1e-9)), multiply(2, abs(near))), near, ZERO);
    }

    private Expr effect(List<Reaction> reactions, List<Expr> events, int state) {
        return step.let(sum(IntStream.range(0, events.size())
                .mapToObj(j -> multiply(reactions.get(j).stoichiometry().get(state), events.get(j)))));
    }

    /** The largest share of a move, up to {@code share}, that leaves a state a hair inside its domain, or absorbed. */
    private Expr affordable(int index, Expr move, Expr share) {
        StateVariable state = equation.states().get(index);
        if (!state.hasBound()) {
            return share;
        }
        Expr at = x.get(index);
        Expr room =
                multiply(1 - 1e-12, choose(less(move, ZERO), subtract(at, state.low()), subtract(state.high(), at)));
        room = BoundaryCondition.of(state).absorbs() ? choose(state.surrounds(at), room, ZERO) : room;
        return choose(
                and(less(ZERO, abs(move)), less(room, multiply(abs(move), share))), divide(room, abs(move)), share);
    }
}
