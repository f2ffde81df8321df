package driftlab.equation;

import driftlab.expr.Expr;
import driftlab.expr.Simplifier;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the weighted sums of states that nothing changes, by cancelling terms. It claims no law that is not one. */
final class ConservationLaws {
    private static final double ROUNDING = 1e-13;

    /** A product of powers in one field. */
    private record Term(int field, Map<Expr, Double> powers) {}

    private ConservationLaws() {}

    /**
     * A basis of the sums that hold with the boundary rules too. A rule moves its own state alone, and so breaks every
     * sum with that state in it, unless transitions conserve the sum: then the rule undoes them.
     *
     * @param motions the drift, and the noise of each source
     * @param reactions the direction of each transition, and of each line that moves one state alone
     * @param ruled the states that have a rule
     */
    static List<List<Double>> laws(
            int size, List<SparseVector> motions, List<SparseVector> reactions, Set<Integer> ruled) {
        if (ruled.isEmpty()) {
            return orthogonalTo(directions(motions, size), size);
        }
        List<List<Double>> ofTransitions = orthogonalTo(directions(reactions, size), size);
        List<SparseVector> all = new ArrayList<>(motions);
        tiedTo(ruled, ofTransitions).forEach(state -> all.add(SparseVector.unit(state)));
        List<double[]> kept = Stream.concat(ofTransitions.stream(), orthogonalTo(directions(all, size), size).stream())
                .map(Vectors::of)
                .toList();
        // The complement of the complement is the span, in reduced form.
        return orthogonalTo(orthogonalTo(kept, size).stream().map(Vectors::of).toList(), size);
    }

    /** These states, and all that the laws tie to them. The laws must be in reduced form. */
    private static Set<Integer> tiedTo(Set<Integer> states, List<List<Double>> laws) {
        Set<Integer> tied = new TreeSet<>(states);
        for (int before = 0; before < tied.size(); ) {
            before = tied.size();
            for (List<Double> law : laws) {
                if (tied.stream().anyMatch(i -> law.get(i) != 0)) {
                    IntStream.range(0, law.size()).filter(i -> law.get(i) != 0).forEach(tied::add);
                }
            }
        }
        return tied;
    }

    /** Each distinct term of each field moves the states in one direction. */
    private static Collection<double[]> directions(List<SparseVector> fields, int size) {
        SparseMatrix byState = SparseMatrix.ofColumns(fields, size);
        Map<Term, double[]> directions = new LinkedHashMap<>();
        for (int i = 0; i < size; i++) {
            int state = i;
            for (SparseVector.Entry field : byState.row(i).entries()) {
                Simplifier.monomials(field.value())
                        .forEach(
                                (term, coefficient) -> directions
                                        .computeIfAbsent(new Term(field.index(), term), key -> new double[size])[
                                        state] = coefficient);
            }
        }
        return directions.values();
    }

    private static List<List<Double>> orthogonalTo(Collection<double[]> directions, int size) {
        double[][] pivotRows = reduce(directions, size);
        List<List<Double>> laws = new ArrayList<>();
        for (int free = 0; free < size; free++) {
            if (pivotRows[free] == null) {
                Double[] weights = new Double[size];
                for (int i = 0; i < size; i++) {
                    weights[i] = i == free ? 1 : pivotRows[i] == null ? 0 : 0 - pivotRows[i][free];
                }
                laws.add(List.of(weights));
            }
        }
        return List.copyOf(laws);
    }

    /** Gauss–Jordan elimination; returns the rows by their pivot column, null where a column has none. */
    private static double[][] reduce(Collection<double[]> rows, int size) {
        double[][] pivotRows = new double[size][];
        for (double[] row : rows) {
            for (int i = 0; i < size; i++) {
                if (pivotRows[i] != null) {
                    eliminate(row, pivotRows[i], i);
                }
            }
            int pivot = IntStream.range(0, size)
                    .filter(i -> row[i] != 0)
                    .findFirst()
                    .orElse(-1);
            if (pivot >= 0) {
                double[] unit =
                        Arrays.stream(row).map(value -> value / row[pivot]).toArray();
                Arrays.stream(pivotRows).filter(Objects::nonNull).forEach(other -> eliminate(other, unit, pivot));
                pivotRows[pivot] = unit;
            }
        }
        return pivotRows;
    }

    private static void eliminate(double[] row, double[] unit, int pivot) {
        double factor = row[pivot];
        for (int i = 0; i < row.length; i++) {
            double rest = row[i] - factor * unit[i];
            row[i] = Math.abs(rest) <= ROUNDING * Math.abs(row[i]) ? 0 : rest;
        }
    }
}
