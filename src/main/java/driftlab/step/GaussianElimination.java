package driftlab.step;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;

import driftlab.equation.SparseVector;
import driftlab.expr.Expr;
import driftlab.source.Limit;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sparse Gaussian elimination written out as assignments. Entries that are zero on paper cost nothing. */
public final class GaussianElimination {
    /** A larger system is reordered to keep it sparse. */
    private static final int MOST_IN_ORDER = 16;

    private final StepWriter step;
    private final List<SortedMap<Integer, Expr>> rows;
    private final List<SortedSet<Integer>> columns;
    private final Expr[] x;
    private double operations;

    private GaussianElimination(StepWriter step, List<SparseVector> matrix, List<Expr> rightSide) {
        this.step = step;
        rows = Stream.<SortedMap<Integer, Expr>>generate(TreeMap::new)
                .limit(matrix.size())
                .toList();
        columns = Stream.<SortedSet<Integer>>generate(TreeSet::new)
                .limit(matrix.size())
                .toList();
        x = rightSide.toArray(Expr[]::new);
        for (int row = 0; row < matrix.size(); row++) {
            for (SparseVector.Entry entry : matrix.get(row).entries()) {
                put(row, entry.index(), entry.value());
            }
        }
    }

    /** Solves a system, given by its rows. Every pivot lies on the diagonal, as all paths share one routine. */
    public static List<Expr> solve(StepWriter step, List<SparseVector> matrix, List<Expr> rightSide) {
        return new GaussianElimination(step, matrix, rightSide).solve();
    }

    /** The pivot that can cause the least fill goes first (Markowitz 1957). */
    private List<Expr> solve() {
        long[] fill = new long[x.length];
        Arrays.setAll(fill, this::fill);
        TreeSet<Integer> open =
                new TreeSet<>(Comparator.<Integer>comparingLong(i -> fill[i]).thenComparing(i -> i));
        IntStream.range(0, x.length).forEach(open::add);
        Deque<Integer> done = new ArrayDeque<>();
        while (!open.isEmpty()) {
            int pivot = open.first();
            open.remove(pivot);
            done.push(pivot);
            eliminate(pivot);
            for (int touched : Stream.concat(rows.get(pivot).keySet().stream(), columns.get(pivot).stream())
                    .toList()) {
                if (open.remove(touched)) {
                    fill[touched] = fill(touched);
                    open.add(touched);
                }
            }
        }
        for (int row : done) {
            rows.get(row)
                    .forEach((column, entry) ->
                            x[row] = column == row ? x[row] : subtract(x[row], multiply(entry, x[column])));
            x[row] = step.let(divide(x[row], rows.get(row).getOrDefault(row, ZERO)));
        }
        return List.of(x);
    }

    private long fill(int pivot) {
        return x.length <= MOST_IN_ORDER
                ? 0
                : (rows.get(pivot).size() - 1L) * (columns.get(pivot).size() - 1L);
    }

    private void eliminate(int pivot) {
        SortedMap<Integer, Expr> own = rows.get(pivot);
        own.keySet().forEach(column -> columns.get(column).remove(pivot));
        operations += (double) own.size() * columns.get(pivot).size();
        Limit.SOLVER_OPERATIONS.check(
                operations, step.equation().states().get(0).at(), "The scheme 'auto' solves no system.");
        for (int row : columns.get(pivot)) {
            Expr factor = step.let(
                    divide(Objects.requireNonNull(rows.get(row).remove(pivot)), own.getOrDefault(pivot, ZERO)));
            own.forEach((column, entry) -> {
                if (column != pivot) {
                    put(
                            row,
                            column,
                            step.let(subtract(rows.get(row).getOrDefault(column, ZERO), multiply(factor, entry))));
                }
            });
            x[row] = step.let(subtract(x[row], multiply(factor, x[pivot])));
        }
    }

    private void put(int row, int column, Expr value) {
        rows.get(row).put(column, value);
        columns.get(column).add(row);
    }
}
