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
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.subtract;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.model.BoundaryRule;
import driftlab.model.Equation;
import driftlab.model.Variable;
import java.util.List;

/**
 * Lets the states that share a conserved total pay for what a boundary rule does to one of them. They move along the
 * noise's covariance with it, which undoes the very transitions that carried it out, and so keeps the correction local.
 * None of them is pushed out of its own domain; {@link Totals} makes up what they cannot pay.
 */
final class Recoil {
    private Recoil() {}

    /** Moves the other states in {@code x}, and returns where the ruled state ends up on its way to {@code target}. */
    static Expr spread(StepWriter step, List<Expr> x, int ruled, Expr target) {
        Equation equation = step.equation();

        List<Integer> partners = equation.tiedTo(ruled).stream()
                .filter(k -> k != ruled && !equation.covariance(k, ruled).is(0))
                .toList();
        if (partners.isEmpty()) {
            return target;
        }
        Expr variance = step.let(equation.covariance(ruled, ruled));
        Expr push = step.let(subtract(target, x.get(ruled)));
        Expr perVariance = step.let(choose(less(number(1e-200), variance), divide(push, variance), ZERO));
        List<Expr> moves = partners.stream()
                .map(k -> step.let(multiply(equation.covariance(k, ruled), perVariance)))
                .toList();
        Expr share = ONE;
        for (int n = 0; n < partners.size(); n++) {
            share = step.let(
                    affordable(equation.states().get(partners.get(n)), x.get(partners.get(n)), moves.get(n), share));
        }
        Expr paid = step.let(Exprs.atLeast(ZERO, share));
        for (int n = 0; n < partners.size(); n++) {
            x.set(partners.get(n), step.let(add(x.get(partners.get(n)), multiply(moves.get(n), paid))));
        }
        Variable state = equation.states().get(ruled);
        return state.rule() == BoundaryRule.ABSORB
                ? target
                : Exprs.atMost(
                        state.high(),
                        step.let(Exprs.atLeast(
                                state.low(), step.let(subtract(target, multiply(push, subtract(ONE, paid)))))));
    }

    /** The largest share of a move, up to {@code share}, that leaves a state a hair inside its domain. */
    private static Expr affordable(Variable state, Expr x, Expr move, Expr share) {
        if (!state.hasBound()) {
            return share;
        }
        Expr room = multiply(1 - 1e-12, choose(less(move, ZERO), subtract(x, state.low()), subtract(state.high(), x)));
        return choose(
                and(less(ZERO, abs(move)), less(room, multiply(abs(move), share))), divide(room, abs(move)), share);
    }
}
