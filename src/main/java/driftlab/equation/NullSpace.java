package driftlab.equation;

import driftlab.support.Vectors;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The vectors that are orthogonal to some sparse rows, by Gaussian elimination that keeps them sparse. */
final class NullSpace {
    private static final double ROUNDING = 1e-13;

    /** The entries that elimination may touch. Only a dense model of many hundreds of states needs more. */
    private static final long MOST_WORK = 300_000_000;

    private record Row(int[] columns, double[] values) {}

    /** By the column of its first entry, which is 1. */
    private final @Nullable Row[] pivots;

    private long work;

    private NullSpace(int size) {
        pivots = new Row[size];
    }

    /** A basis with one vector for each free column, in which that column alone of them has a weight. Empty if that costs too much. */
    static List<Invariant> of(Collection<? extends SortedMap<Integer, Double>> rows, int size) {
        NullSpace space = new NullSpace(size);
        // Short rows first: they cause the least fill, and often leave nothing free.
        List<Row> sorted = rows.stream()
                .sorted(Comparator.comparingInt(Map::size))
                .map(row -> new Row(
                        row.keySet().stream().mapToInt(column -> column).toArray(),
                        Vectors.of(List.copyOf(row.values()))))
                .toList();
        int rank = 0;
        for (int n = 0; n < sorted.size() && rank < size && space.work < MOST_WORK; n++) {
            rank += space.add(sorted.get(n)) ? 1 : 0;
        }
        return rank == size || space.work >= MOST_WORK ? List.of() : space.basis();
    }

    private boolean add(Row given) {
        Row row = given;
        while (row.columns.length > 0) {
            Row pivot = pivots[row.columns[0]];
            if (pivot == null) {
                double lead = row.values[0];
                pivots[row.columns[0]] = new Row(
                        row.columns,
                        Arrays.stream(row.values).map(value -> value / lead).toArray());
                return true;
            }
            row = eliminated(row, pivot);
        }
        return false;
    }

    private Row eliminated(Row row, Row pivot) {
        int[] columns = new int[row.columns.length + pivot.columns.length];
        double[] values = new double[columns.length];
        work += columns.length + 16;
        int count = 0;
        for (int a = 1, b = 1; a < row.columns.length || b < pivot.columns.length; ) {
            int ours = a < row.columns.length ? row.columns[a] : Integer.MAX_VALUE;
            int theirs = b < pivot.columns.length ? pivot.columns[b] : Integer.MAX_VALUE;
            double own = ours <= theirs ? row.values[a++] : 0;
            double rest = own - (theirs <= ours ? row.values[0] * pivot.values[b++] : 0);
            if (Math.abs(rest) > ROUNDING * Math.abs(own)) {
                columns[count] = Math.min(ours, theirs);
                values[count++] = rest;
            }
        }
        return new Row(Arrays.copyOf(columns, count), Arrays.copyOf(values, count));
    }

    /** Back-substitution writes each column in terms of the free ones. */
    private List<Invariant> basis() {
        Map<Integer, Map<Integer, Double>> inFree = new HashMap<>();
        SortedMap<Integer, SortedMap<Integer, Double>> laws = new TreeMap<>();
        for (int column = pivots.length - 1; column >= 0; column--) {
            Row pivot = pivots[column];
            Map<Integer, Double> weights = new HashMap<>(pivot == null ? Map.of(column, 1.0) : Map.of());
            for (int k = 1; pivot != null && k < pivot.columns.length; k++) {
                double factor = -pivot.values[k];
                inFree.getOrDefault(pivot.columns[k], Map.of())
                        .forEach((free, weight) -> weights.merge(
                                free,
                                factor * weight,
                                (a, b) -> Math.abs(a + b) <= ROUNDING * Math.abs(a) ? null : a + b));
            }
            inFree.put(column, weights);
            int state = column;
            weights.forEach((free, weight) ->
                    laws.computeIfAbsent(free, key -> new TreeMap<>()).put(state, weight));
        }
        return laws.values().stream().map(Invariant::new).toList();
    }
}
