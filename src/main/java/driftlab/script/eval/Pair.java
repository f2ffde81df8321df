package driftlab.script.eval;

import java.util.AbstractList;
import java.util.Objects;

/** A map's entry, seen as a list of its key and its value, so that a closure may take it whole or in two. */
final class Pair extends AbstractList<Value> {
    private final Entries.Entry entry;

    Pair(Entries.Entry entry) {
        this.entry = entry;
    }

    @Override
    public Value get(int index) {
        return Objects.checkIndex(index, 2) == 0 ? entry.key() : entry.value();
    }

    @Override
    public int size() {
        return 2;
    }
}
