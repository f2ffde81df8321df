package driftlab.equation;

import driftlab.expr.Expr;
import driftlab.expr.Gradient;
import driftlab.expr.Symbol;
import driftlab.expr.Traversal;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of an equation's states in their order, with a look-up that takes constant time. */
public final class StateNames extends AbstractList<String> implements RandomAccess, Serializable {
    private final List<String> names;
    private final Map<String, Integer> places = new HashMap<>();

    public StateNames(List<String> names) {
        this.names = List.copyOf(names);
        names.forEach(name -> places.put(name, places.size()));
    }

    @Override
    public String get(int index) {
        return names.get(index);
    }

    @Override
    public int size() {
        return names.size();
    }

    @Override
    public int indexOf(Object name) {
        return places.getOrDefault(name, -1);
    }

    @Override
    public boolean contains(Object name) {
        return places.containsKey(name);
    }

    /** The states that an expression holds, by rising index. */
    public IntStream usedBy(Expr e) {
        return indices(e.find(Symbol.class).stream().map(Symbol::name));
    }

    /** The same, less those that it holds only as terms of an aggregate. */
    public IntStream usedDirectlyBy(Expr e) {
        return indices(Traversal.ownSymbols(e).stream());
    }

    /** Whether an expression holds any state but one. */
    public boolean holdsOtherThan(String state, Expr e) {
        return e.contains(node -> node instanceof Symbol symbol
                && contains(symbol.name())
                && !symbol.name().equals(state));
    }

    /** The derivatives of an expression, by state. */
    public SparseVector gradient(Expr e) {
        SortedMap<Integer, Expr> slopes = new TreeMap<>();
        Gradient.of(e, this::contains).forEach((name, slope) -> slopes.put(indexOf(name), slope));
        return SparseVector.of(slopes);
    }

    private IntStream indices(Stream<String> symbols) {
        return symbols.mapToInt(this::indexOf).filter(index -> index >= 0).sorted();
    }
}
