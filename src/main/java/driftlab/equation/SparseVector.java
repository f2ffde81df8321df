package driftlab.equation;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sum;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Expressions by index, of which only those that are not 0 are kept, in rising order of index. */
public record SparseVector(List<Entry> entries) implements Serializable {
    public static final SparseVector EMPTY = new SparseVector(List.of());

    public record Entry(int index, Expr value) implements Serializable {}

    public SparseVector {
        entries = entries.stream().filter(entry -> !entry.value.is(0)).toList();
    }

    public static SparseVector of(SortedMap<Integer, Expr> values) {
        return new SparseVector(values.entrySet().stream()
                .map(each -> new Entry(each.getKey(), each.getValue()))
                .toList());
    }

    public static SparseVector of(List<Expr> dense) {
        return new SparseVector(IntStream.range(0, dense.size())
                .mapToObj(i -> new Entry(i, dense.get(i)))
                .toList());
    }

    public static SparseVector unit(int index) {
        return new SparseVector(List.of(new Entry(index, ONE)));
    }

    public Expr get(int index) {
        int place = Collections.binarySearch(entries, new Entry(index, ZERO), Comparator.comparingInt(Entry::index));
        return place < 0 ? ZERO : entries.get(place).value;
    }

    public boolean has(int index) {
        return !get(index).is(0);
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    public IntStream indices() {
        return entries.stream().mapToInt(Entry::index);
    }

    public Stream<Expr> values() {
        return entries.stream().map(Entry::value);
    }

    /** Changes each entry by a function that leaves 0 as it is. */
    public SparseVector map(UnaryOperator<Expr> change) {
        return new SparseVector(entries.stream()
                .map(entry -> new Entry(entry.index, change.apply(entry.value)))
                .toList());
    }

    public Expr dot(IntFunction<Expr> other) {
        return sum(entries.stream().map(entry -> multiply(entry.value, other.apply(entry.index))));
    }

    public Expr squaredNorm() {
        return sum(values().map(Exprs::square));
    }
}
