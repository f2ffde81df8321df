package driftlab.measure;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.sum;
import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Simplifier;
import driftlab.model.BoundaryRule;
import driftlab.model.Equation;
import driftlab.model.Exchange;
import driftlab.model.Variable;
import driftlab.scheme.Dynamics;
import driftlab.scheme.Edge;
import driftlab.scheme.Side;
import driftlab.scheme.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where states can get to: their bounds, and those that conserved totals pass on to them from other states. */
record Reach(Dynamics dynamics) {
    /** Whether the last step met a bound, and the values that states had there. */
    record Touch(Expr happened, Map<String, Expr> place) {}

    /** A bound, and whether a rule turns paths back there. */
    private record Limit(Expr at, boolean isWall) {}

    /** The state with its tightest bounds. */
    Variable confined(Variable state) {
        Expr low =
                limits(state, Side.LOWER).map(Limit::at).reduce(Exprs::atLeast).orElseThrow();
        Expr high =
                limits(state, Side.UPPER).map(Limit::at).reduce(Exprs::atMost).orElseThrow();
        return new Variable(state.name(), state.initial(), low, high, state.rule(), state.coloured(), state.at());
    }

    /** The condition that some bound passes a test, among those at which a rule turns paths back within a step. */
    Expr isWall(Variable state, UnaryOperator<Expr> test) {
        return Stream.of(Side.values())
                .flatMap(side -> limits(state, side))
                .filter(Limit::isWall)
                .map(limit -> test.apply(limit.at()))
                .reduce(Exprs::or)
                .orElse(ZERO);
    }

    /** The touches that bear on an expression and that its value after the step may not show, if only for rounding. */
    List<Touch> touches(Expr e) {
        List<Touch> touches = new ArrayList<>();
        for (int i = 0; i < equation().size(); i++) {
            for (Side side : Side.values()) {
                Edge edge = side.edge(dynamics.domains().get(i));
                if (edge.isCrossed() || edge == Edge.ROOT) {
                    touch(i, side, e).ifPresent(touches::add);
                }
            }
        }
        return touches;
    }

    private Optional<Touch> touch(int index, Side side, Expr e) {
        Variable state = equation().states().get(index);
        Expr bound = side.bound(state);
        Map<String, Expr> paired = paired(index, bound);
        if (state.rule() != BoundaryRule.REFLECT
                || !side.edge(dynamics.domains().get(index)).isCrossed()) {
            return Optional.of(new Touch(Exprs.binary(Binary.Op.EQUAL, symbol(state.name()), bound), paired))
                    .filter(touch -> e.dependsOn(paired.keySet()));
        }
        Map<String, Expr> place = new HashMap<>(paired);
        place.put(state.name(), bound);
        if (!e.dependsOn(place.keySet())) {
            return Optional.empty();
        }
        // A larger total is kept by going to the bound along one transition.
        Expr happened = Step.mirrored(state, side);
        if (place.keySet().stream().anyMatch(this::isInLargerTotal)) {
            List<Expr> way = equation().exchanges().stream()
                    .filter(each -> each.moves(index))
                    .map(Exchange::direction)
                    .findFirst()
                    .orElse(List.of());
            for (int k = 0; k < way.size(); k++) {
                Expr events = divide(subtract(bound, symbol(state.name())), way.get(index));
                Variable other = equation().states().get(k);
                Expr moved = add(symbol(other.name()), multiply(way.get(k), events));
                if (!way.get(k).is(0) && place.putIfAbsent(other.name(), moved) == null) {
                    happened = and(happened, and(lessOrEqual(other.low(), moved), lessOrEqual(moved, other.high())));
                }
            }
        }
        return Optional.of(new Touch(happened, place));
    }

    private boolean isInLargerTotal(String state) {
        return equation().conserved().stream()
                .anyMatch(law -> others(law, equation().names().indexOf(state)).size() > 1);
    }

    /** The value of each state that a total of two ties to one on its bound. */
    private Map<String, Expr> paired(int index, Expr bound) {
        Map<String, Expr> place = new HashMap<>();
        for (List<Double> law : equation().conserved()) {
            List<Integer> others = others(law, index);
            if (others.size() == 1) {
                place.put(equation().names().get(others.get(0)), solved(law, others.get(0), k -> bound));
            }
        }
        return place;
    }

    private Stream<Limit> limits(Variable state, Side side) {
        int index = equation().names().indexOf(state.name());
        List<Limit> limits = new ArrayList<>(List.of(own(index, side)));
        for (List<Double> law : equation().conserved()) {
            IntFunction<Limit> theirs = k -> own(k, law.get(k) * law.get(index) > 0 ? side.opposite() : side);
            List<Integer> others = others(law, index);
            if (!others.isEmpty()
                    && others.stream().noneMatch(k -> abs(theirs.apply(k).at()).equals(INFINITY))) {
                limits.add(new Limit(
                        solved(law, index, k -> theirs.apply(k).at()),
                        others.size() == 1 && theirs.apply(others.get(0)).isWall()));
            }
        }
        return limits.stream();
    }

    private Limit own(int index, Side side) {
        Variable state = equation().states().get(index);
        return new Limit(
                side.bound(state),
                side.edge(dynamics.domains().get(index)).isCrossed() && state.rule() != BoundaryRule.ABSORB);
    }

    /** What a total leaves for one state, given the others. */
    private Expr solved(List<Double> law, int index, IntFunction<Expr> value) {
        List<Variable> states = equation().states();
        return Simplifier.simplify(add(
                states.get(index).initial(),
                sum(others(law, index).stream()
                        .map(k -> multiply(
                                law.get(k) / law.get(index),
                                subtract(states.get(k).initial(), value.apply(k)))))));
    }

    /** The other members of a total; none if the state is no member. */
    private static List<Integer> others(List<Double> law, int index) {
        return IntStream.range(0, law.size())
                .filter(k -> k != index && law.get(k) != 0 && law.get(index) != 0)
                .boxed()
                .toList();
    }

    private Equation equation() {
        return dynamics.equation();
    }
}
