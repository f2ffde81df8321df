package driftlab.path;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.sum;

import driftlab.analysis.Dynamics;
import driftlab.boundary.BoundaryCondition;
import driftlab.equation.ByState;
import driftlab.equation.Equation;
import driftlab.equation.Invariant;
import driftlab.equation.MinimalInvariants;
import driftlab.equation.Side;
import driftlab.equation.StateVariable;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Simplifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Where states can get to: their bounds, and those that conserved totals pass on to them from other states. */
public record ImpliedBounds(Dynamics dynamics, ByState<Invariant> totals) {
    /** One state does not come near to what a total of more would leave for it. */
    private static final int MOST_MEMBERS = 64;

    ImpliedBounds(Dynamics dynamics) {
        this(
                dynamics,
                Invariant.indexed(MinimalInvariants.of(dynamics.equation().conserved())));
    }

    /** A bound, and whether a rule turns paths back there. */
    private record Limit(Expr at, boolean isReflecting) {}

    /** The state with its tightest bounds. */
    StateVariable confined(StateVariable state) {
        Expr low =
                limits(state, Side.LOWER).map(Limit::at).reduce(Exprs::atLeast).orElseThrow();
        Expr high =
                limits(state, Side.UPPER).map(Limit::at).reduce(Exprs::atMost).orElseThrow();
        return state.within(low, high);
    }

    /** The condition that some bound passes a test, among those at which a rule turns paths back within a step. */
    Expr isReflecting(StateVariable state, UnaryOperator<Expr> test) {
        return Stream.of(Side.values())
                .flatMap(side -> limits(state, side))
                .filter(Limit::isReflecting)
                .map(limit -> test.apply(limit.at()))
                .reduce(Exprs::or)
                .orElse(ZERO);
    }

    private Stream<Limit> limits(StateVariable state, Side side) {
        int index = equation().names().indexOf(state.name());
        List<Limit> limits = new ArrayList<>(List.of(own(index, side)));
        for (Invariant law : totals.at(index).stream()
                .filter(each -> each.size() <= MOST_MEMBERS)
                .toList()) {
            IntFunction<Limit> theirs = k -> own(k, law.weight(k) * law.weight(index) > 0 ? side.opposite() : side);
            List<Integer> others = others(law, index);
            if (!others.isEmpty()
                    && others.stream().noneMatch(k -> abs(theirs.apply(k).at()).equals(INFINITY))) {
                limits.add(new Limit(
                        solved(law, index, k -> theirs.apply(k).at()),
                        others.size() == 1 && theirs.apply(others.get(0)).isReflecting()));
            }
        }
        return limits.stream();
    }

    private Limit own(int index, Side side) {
        StateVariable state = equation().states().get(index);
        return new Limit(
                side.bound(state),
                dynamics.boundaries().get(index).at(side).isCrossed()
                        && !BoundaryCondition.of(state, side).absorbs());
    }

    /** What a total leaves for one state, given the others. */
    Expr solved(Invariant law, int index, IntFunction<Expr> value) {
        List<StateVariable> states = equation().states();
        return Simplifier.simplify(add(
                states.get(index).initial(),
                sum(others(law, index).stream()
                        .map(k -> multiply(
                                law.weight(k) / law.weight(index),
                                subtract(states.get(k).initial(), value.apply(k)))))));
    }

    /** The other members of a total. */
    static List<Integer> others(Invariant law, int index) {
        return law.members().filter(k -> k != index).boxed().toList();
    }

    Equation equation() {
        return dynamics.equation();
    }
}
