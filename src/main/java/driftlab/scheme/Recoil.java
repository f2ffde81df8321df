package driftlab.scheme;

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
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.sum;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Simplifier;
import driftlab.model.BoundaryRule;
import driftlab.model.Equation;
import driftlab.model.Exchange;
import driftlab.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Holds back the transitions that carried a state out of its domain, and so moves the other states that they move.
 * What the drift did is undone by slowing the transitions that point out, all by one factor. What the noise did is
 * undone along its covariance with the state. {@link Totals} makes up what the other states cannot pay.
 */
final class Recoil {
    private final StepWriter step;
    private final Equation equation;
    private final List<Expr> x;

    /** How far the drift has moved each state in this step, less what was held back. */
    private final List<Expr> drifted;

    /** It changes the states in {@code x}. */
    Recoil(StepWriter step, List<Expr> x) {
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
        List<Exchange> exchanges =
                equation.exchanges().stream().filter(each -> each.moves(ruled)).toList();
        Expr push = step.let(subtract(target, x.get(ruled)));
        Expr variance = step.let(equation.covariance(ruled, ruled));
        Expr noisy = less(number(1e-200), variance);
        Expr ofDrift = step.let(choose(noisy, againstDrift(ruled, push), push));
        Expr perVariance = step.let(choose(noisy, divide(subtract(push, ofDrift), variance), ZERO));
        List<Expr> slowed = slowed(ruled, exchanges, ofDrift);
        List<Expr> events = IntStream.range(0, exchanges.size())
                .mapToObj(j -> step.let(add(slowed.get(j), multiply(covariance(exchanges.get(j), ruled), perVariance))))
                .toList();
        List<Expr> moves =
                partners.stream().map(k -> effect(exchanges, events, k)).toList();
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
            drifted.set(k, step.let(add(drifted.get(k), multiply(effect(exchanges, slowed, k), paid))));
        }
        drifted.set(ruled, step.let(add(drifted.get(ruled), ofDrift)));
        Variable state = equation.states().get(ruled);
        Expr reached = step.let(subtract(target, multiply(push, subtract(ONE, paid))));
        x.set(ruled, state.rule() == BoundaryRule.ABSORB ? target : step.let(state.nearest(reached)));
    }

    /** The part of a push that undoes the drift. A mirror undoes it twice. */
    private Expr againstDrift(int ruled, Expr push) {
        BoundaryRule rule = equation.states().get(ruled).rule();
        boolean mirrors = rule != BoundaryRule.ABSORB && rule != BoundaryRule.TRUNCATE;
        Expr most = step.let(multiply(mirrors ? -2 : -1, drifted.get(ruled)));
        return rule == BoundaryRule.ABSORB
                ? choose(less(ZERO, abs(push)), most, ZERO)
                : Exprs.atMost(Exprs.atLeast(ZERO, most), step.let(Exprs.atLeast(Exprs.atMost(ZERO, most), push)));
    }

    /** The events that each transition loses. A drift line that points out takes its share of the push too. */
    private List<Expr> slowed(int ruled, List<Exchange> exchanges, Expr push) {
        Expr outward = step.let(choose(less(ZERO, push), number(-1), ONE));
        List<Expr> rates = exchanges.stream().map(each -> step.let(each.rate())).toList();
        List<Expr> against = IntStream.range(0, rates.size())
                .mapToObj(j -> step.let(choose(
                        less(
                                ZERO,
                                multiply(
                                        outward,
                                        multiply(exchanges.get(j).direction().get(ruled), rates.get(j)))),
                        rates.get(j),
                        ZERO)))
                .toList();
        Expr alone =
                step.let(multiply(outward, subtract(equation.drift().get(ruled), effect(exchanges, rates, ruled))));
        Expr speed = step.let(add(multiply(outward, effect(exchanges, against, ruled)), Exprs.atLeast(ZERO, alone)));
        Expr time = step.let(choose(less(number(1e-200), speed), divide(abs(push), speed), ZERO));
        return against.stream()
                .map(rate -> step.let(negate(multiply(rate, time))))
                .toList();
    }

    private Expr covariance(Exchange exchange, int state) {
        return Simplifier.simplify(sum(IntStream.range(0, equation.sources().size())
                .mapToObj(j -> multiply(
                        exchange.noise().get(j), equation.diffusion().get(state).get(j)))));
    }

    private Expr effect(List<Exchange> exchanges, List<Expr> events, int state) {
        return step.let(sum(IntStream.range(0, events.size())
                .mapToObj(j -> multiply(exchanges.get(j).direction().get(state), events.get(j)))));
    }

    /** The largest share of a move, up to {@code share}, that leaves a state a hair inside its domain, or absorbed. */
    private Expr affordable(int index, Expr move, Expr share) {
        Variable state = equation.states().get(index);
        if (!state.hasBound()) {
            return share;
        }
        Expr at = x.get(index);
        Expr room =
                multiply(1 - 1e-12, choose(less(move, ZERO), subtract(at, state.low()), subtract(state.high(), at)));
        room = state.rule() == BoundaryRule.ABSORB ? choose(state.surrounds(at), room, ZERO) : room;
        return choose(
                and(less(ZERO, abs(move)), less(room, multiply(abs(move), share))), divide(room, abs(move)), share);
    }
}
