package driftlab.equation;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Items in their order, each of which bears on a few states, with a look-up by state. */
public final class ByState<T> extends AbstractList<T> implements RandomAccess, Serializable {
    private final List<T> items;
    private final Map<Integer, List<T>> byState = new HashMap<>();

    public ByState(List<T> items, Function<T, IntStream> states) {
        this.items = List.copyOf(items);
        items.forEach(item -> states.apply(item)
                .forEach(state -> byState.computeIfAbsent(state, key -> new ArrayList<>(2))
                        .add(item)));
    }

    /** Those that bear on a state, in their order. */
    public List<T> at(int state) {
        return Collections.unmodifiableList(byState.getOrDefault(state, List.of()));
    }

    @Override
    public T get(int index) {
        return items.get(index);
    }

    @Override
    public int size() {
        return items.size();
    }
}
