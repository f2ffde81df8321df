package driftlab.measure;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.model.BoundaryRule;
import driftlab.model.Exchange;
import driftlab.model.Variable;
import driftlab.scheme.Edge;
import driftlab.scheme.Side;
import driftlab.scheme.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Whether the last step met a bound, and the values that states had there. */
record Touch(Expr happened, Map<String, Expr> place) {
    /** The touches that bear on an expression and that its value after the step may not show, if only for rounding. */
    static List<Touch> all(Reach reach, Expr e) {
        List<Touch> touches = new ArrayList<>();
        for (int i = 0; i < reach.equation().size(); i++) {
            for (Side side : Side.values()) {
                Edge edge = side.edge(reach.dynamics().domains().get(i));
                if (edge.isCrossed() || edge == Edge.ROOT) {
                    of(reach, i, side, e).ifPresent(touches::add);
                }
            }
        }
        return touches;
    }

    private static Optional<Touch> of(Reach reach, int index, Side side, Expr e) {
        Variable state = reach.equation().states().get(index);
        Expr bound = side.bound(state);
        Map<String, Expr> paired = paired(reach, index, bound);
        if (state.rule() != BoundaryRule.REFLECT
                || !side.edge(reach.dynamics().domains().get(index)).isCrossed()) {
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
        if (place.keySet().stream().anyMatch(name -> isInLargerTotal(reach, name))) {
            List<Expr> way = reach.equation().exchanges().stream()
                    .filter(each -> each.moves(index))
                    .map(Exchange::direction)
                    .findFirst()
                    .orElse(List.of());
            for (int k = 0; k < way.size(); k++) {
                Expr events = divide(subtract(bound, symbol(state.name())), way.get(index));
                Variable other = reach.equation().states().get(k);
                Expr moved = add(symbol(other.name()), multiply(way.get(k), events));
                if (!way.get(k).is(0) && place.putIfAbsent(other.name(), moved) == null) {
                    happened = and(happened, and(lessOrEqual(other.low(), moved), lessOrEqual(moved, other.high())));
                }
            }
        }
        return Optional.of(new Touch(happened, place));
    }

    private static boolean isInLargerTotal(Reach reach, String state) {
        return reach.totals().stream()
                .anyMatch(law -> Reach.others(law, reach.equation().names().indexOf(state))
                                .size()
                        > 1);
    }

    /** The value of each state that a total of two ties to one on its bound. */
    private static Map<String, Expr> paired(Reach reach, int index, Expr bound) {
        Map<String, Expr> place = new HashMap<>();
        for (List<Double> law : reach.totals()) {
            List<Integer> others = Reach.others(law, index);
            if (others.size() == 1) {
                place.put(reach.equation().names().get(others.get(0)), reach.solved(law, others.get(0), k -> bound));
            }
        }
        return place;
    }
}
