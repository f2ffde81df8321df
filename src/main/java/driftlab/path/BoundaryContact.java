package driftlab.path;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.symbol;

import driftlab.analysis.BoundaryClass;
import driftlab.boundary.BoundaryCondition;
import driftlab.equation.Invariant;
import driftlab.equation.Reaction;
import driftlab.equation.Side;
import driftlab.equation.SparseVector;
import driftlab.equation.StateVariable;
import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Whether the last step met a bound, and the values that states had there. */
record BoundaryContact(Expr happened, Map<String, Expr> place) {
    /** The touches that bear on an expression and that its value after the step may not show, if only for rounding. */
    static List<BoundaryContact> all(ImpliedBounds bounds, Expr e) {
        List<BoundaryContact> contacts = new ArrayList<>();
        int[] held = bounds.equation().names().usedDirectlyBy(e).toArray();
        // A contact moves the states that a total or a transition ties to its own. One term of an aggregate hardly
        // counts.
        int[] touching = Arrays.stream(held)
                .flatMap(i -> IntStream.concat(
                        IntStream.concat(
                                IntStream.of(i),
                                bounds.equation().partners(i).stream().mapToInt(k -> k)),
                        bounds.totals().at(i).stream()
                                .filter(law -> law.size() == 2)
                                .flatMapToInt(Invariant::members)))
                .distinct()
                .sorted()
                .toArray();
        for (int i : touching) {
            for (Side side : Side.values()) {
                BoundaryClass boundary = bounds.dynamics().boundaries().get(i).at(side);
                if (boundary.isCrossed() || boundary == BoundaryClass.ROOT) {
                    of(bounds, i, side, e).ifPresent(contacts::add);
                }
            }
        }
        return contacts;
    }

    private static Optional<BoundaryContact> of(ImpliedBounds bounds, int index, Side side, Expr e) {
        StateVariable state = bounds.equation().states().get(index);
        Expr bound = side.bound(state);
        Map<String, Expr> paired = paired(bounds, index, bound);
        if (!(state.hasRule() && BoundaryCondition.of(state, side).mirrors())
                || !bounds.dynamics().boundaries().get(index).at(side).isCrossed()) {
            return Optional.of(new BoundaryContact(Exprs.binary(Binary.Op.EQUAL, symbol(state.name()), bound), paired))
                    .filter(contact -> e.dependsOn(paired.keySet()));
        }
        Map<String, Expr> place = new HashMap<>(paired);
        place.put(state.name(), bound);
        if (!e.dependsOn(place.keySet())) {
            return Optional.empty();
        }
        // A larger total is kept by going to the bound along one transition.
        Expr happened = Step.mirrored(state, side);
        if (place.keySet().stream().anyMatch(name -> isInLargerTotal(bounds, name))) {
            SparseVector way = bounds.equation().transfers(index).stream()
                    .map(Reaction::stoichiometry)
                    .findFirst()
                    .orElse(SparseVector.EMPTY);
            for (int k : way.indices().toArray()) {
                Expr events = divide(subtract(bound, symbol(state.name())), way.get(index));
                StateVariable other = bounds.equation().states().get(k);
                Expr moved = add(symbol(other.name()), multiply(way.get(k), events));
                if (place.putIfAbsent(other.name(), moved) == null) {
                    happened = and(happened, and(lessOrEqual(other.low(), moved), lessOrEqual(moved, other.high())));
                }
            }
        }
        return Optional.of(new BoundaryContact(happened, place));
    }

    private static boolean isInLargerTotal(ImpliedBounds bounds, String state) {
        return bounds.totals().at(bounds.equation().names().indexOf(state)).stream()
                .anyMatch(law -> law.size() > 2);
    }

    /** The value of each state that a total of two ties to one on its bound. */
    private static Map<String, Expr> paired(ImpliedBounds bounds, int index, Expr bound) {
        Map<String, Expr> place = new HashMap<>();
        for (Invariant law : bounds.totals().at(index)) {
            if (law.size() == 2) {
                List<Integer> others = ImpliedBounds.others(law, index);
                place.put(bounds.equation().names().get(others.get(0)), bounds.solved(law, others.get(0), k -> bound));
            }
        }
        return place;
    }
}
