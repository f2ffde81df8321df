package driftlab.equation;

import driftlab.expr.Aggregate;
import driftlab.expr.Expr;
import driftlab.expr.Simplifier;
import driftlab.expr.Traversal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds the weighted sums of states that nothing changes, by cancelling terms. It claims no law that is not one. */
public final class ConservationLaws {
    /** Aggregates are taken apart while that gives no more terms than this. */
    private static final int MOST_OPENED = 50_000;

    /** A product of powers in one field. */
    private record Term(int field, Map<Expr, Double> powers) {}

    private ConservationLaws() {}

    /** A basis of the sums that some rates of change leave alone. */
    public static List<Invariant> of(List<Expr> rates) {
        return NullSpace.of(directions(List.of(SparseVector.of(rates))), rates.size());
    }

    /**
     * A basis of the sums that hold with the boundary rules too. A rule moves its own state alone, and so breaks every
     * sum with that state in it, unless transitions conserve the sum: then the rule undoes them.
     *
     * @param motions the drift, and the noise of each source
     * @param reactions the direction of each transition, and of each line that moves one state alone
     * @param ruled the states that have a rule
     */
    static List<Invariant> laws(
            int size, List<SparseVector> motions, List<SparseVector> reactions, Set<Integer> ruled) {
        if (ruled.isEmpty()) {
            return NullSpace.of(directions(motions), size);
        }
        List<Invariant> ofTransitions = NullSpace.of(directions(reactions), size);
        List<SparseVector> all = new ArrayList<>(motions);
        tiedTo(ruled, Invariant.indexed(ofTransitions)).forEach(state -> all.add(SparseVector.unit(state)));
        List<Invariant> kept = Stream.concat(ofTransitions.stream(), NullSpace.of(directions(all), size).stream())
                .toList();
        // The complement of the complement is the span, in reduced form.
        return kept.size() == ofTransitions.size() ? ofTransitions : complement(complement(kept, size), size);
    }

    /** How many of some sums are independent. */
    public static int rank(List<Invariant> sums, int size) {
        return size - complement(sums, size).size();
    }

    private static List<Invariant> complement(List<Invariant> sums, int size) {
        return NullSpace.of(sums.stream().map(Invariant::weights).toList(), size);
    }

    /** These states, and all that the laws tie to them. The laws must be in reduced form. */
    private static Set<Integer> tiedTo(Set<Integer> states, ByState<Invariant> laws) {
        Set<Integer> tied = new TreeSet<>(states);
        Set<Invariant> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Deque<Integer> open = new ArrayDeque<>(states); !open.isEmpty(); ) {
            laws.at(open.remove()).stream()
                    .filter(seen::add)
                    .flatMapToInt(Invariant::members)
                    .filter(tied::add)
                    .forEach(open::add);
        }
        return tied;
    }

    /** Each distinct term of each field moves the states in one direction. */
    private static Collection<SortedMap<Integer, Double>> directions(List<SparseVector> fields) {
        long[] opened = new long[1];
        fields.stream()
                .flatMap(SparseVector::values)
                .forEach(e -> Traversal.outsideAggregates(
                        e,
                        node -> opened[0] +=
                                node instanceof Aggregate ? node.children().size() : 0));
        Map<Term, SortedMap<Integer, Double>> directions = new LinkedHashMap<>();
        for (int n = 0; n < fields.size(); n++) {
            int field = n;
            for (SparseVector.Entry state : fields.get(n).entries()) {
                Simplifier.monomials(state.value(), opened[0] <= MOST_OPENED)
                        .forEach((term, coefficient) -> directions
                                .computeIfAbsent(new Term(field, term), key -> new TreeMap<>())
                                .put(state.index(), coefficient));
            }
        }
        return directions.values();
    }
}
