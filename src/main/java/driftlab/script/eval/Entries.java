package driftlab.script.eval;

import driftlab.expr.Constant;
import driftlab.expr.Indexed;
import driftlab.expr.Symbol;
import driftlab.source.BadInput;
import driftlab.source.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A map, or a call's named arguments, in the order written. A key is text or a number; a name counts as its text. */
public final class Entries {
    public record Entry(Value key, Value value) {
        public String name() {
            return key.text();
        }
    }

    private final Map<Object, Entry> entries = new LinkedHashMap<>();

    public List<Entry> all() {
        return List.copyOf(entries.values());
    }

    public int size() {
        return entries.size();
    }

    Optional<Value> find(Value key) {
        return Optional.ofNullable(entries.get(plain(key).content())).map(Entry::value);
    }

    Value get(Value key) {
        return find(key).orElseThrow(() -> {
            String typed = plain(key).content().toString();
            List<String> keys = entries.keySet().stream().map(Object::toString).toList();
            return new BadInput(key.at(), "the map has no key '" + typed + "'", Spelling.suggest(typed, keys));
        });
    }

    void put(Value key, Value value) {
        Value plain = plain(key);
        entries.put(plain.content(), new Entry(plain, value));
    }

    /** Refuses a key that is there already, as its first value would be lost. */
    public void putNew(Value key, Value value) {
        if (find(key).isPresent()) {
            throw new BadInput(key.at(), "'" + plain(key).content() + "' is given twice", "Keep one of them.");
        }
        put(key, value);
    }

    private static Value plain(Value key) {
        if (key.content() instanceof Symbol symbol) {
            return new Value(symbol.name(), key.at());
        }
        if (key.content() instanceof Constant number) {
            return Value.of(number.value() + 0.0, key.at());
        }
        if (!key.isText() && !(key.content() instanceof Indexed site && site.op() == Indexed.Op.ELEMENT)) {
            throw key.mismatch("a key (text, a name or a number)", "");
        }
        return key;
    }
}
