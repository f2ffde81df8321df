package driftlab.script.eval;

import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import driftlab.source.Spelling;
import driftlab.support.Prose;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The arguments of one statement or function. A named argument that is {@code null} counts as left out. */
public final class Arguments {
    public static final String NO_FRACTIONAL_NOISE =
            "driftlab has no fractional noise. For noise with a memory, use correlationTime:.";
    static final String NO_COMPLEX_STATES =
            "driftlab has no complex states. Declare the real and the imaginary part as two states.";
    private static final Map<String, String> LACKING =
            Map.of("hurst", NO_FRACTIONAL_NOISE, "H", NO_FRACTIONAL_NOISE, "complex", NO_COMPLEX_STATES);

    private final String name;
    private final List<Value> plain;
    private final Entries named;
    private final Supplier<String> source;
    private final Binding scope;
    private final Position at;
    private String usage = "";
    private List<String> options = List.of();

    Arguments(String name, List<Value> plain, Entries named, Supplier<String> source, Binding scope, Position at) {
        this.name = name;
        this.plain = plain;
        this.named = named;
        this.source = source;
        this.scope = scope;
        this.at = at;
    }

    /** Refuses arguments that do not fit, and remembers the usage for later messages. */
    Arguments check(String example, int least, int most, List<String> known, boolean open) {
        usage = example;
        options = known;
        Problems problems = new Problems();
        for (Entries.Entry entry : open ? List.<Entries.Entry>of() : others()) {
            problems.add(
                    entry.key().at(),
                    "'" + name + "' has no argument '" + entry.name() + "'",
                    LACKING.getOrDefault(
                            entry.name(), known.isEmpty() ? "Write: " + usage : Spelling.suggest(entry.name(), known)));
        }
        problems.throwIfAny();
        if (plain.size() < least || plain.size() > most) {
            String wanted = (least == most ? "" : plain.size() < least ? "at least " : "at most ")
                    + Prose.count(plain.size() < least ? least : most, "argument");
            throw new BadInput(
                    plain.size() > most ? plain.get(most).at() : at,
                    most == 0
                            ? "each argument of '" + name + "' needs a name"
                            : "'" + name + "' takes " + wanted + (known.isEmpty() && !open ? "" : " with no name")
                                    + ", not " + plain.size(),
                    "Write: " + usage);
        }
        return this;
    }

    public String name() {
        return name;
    }

    public Position at() {
        return at;
    }

    /** The arguments with no name. */
    public List<Value> plain() {
        return plain;
    }

    public Value get(int index) {
        return plain.get(index);
    }

    /** The text after a condition, or else the condition as it was typed. */
    public String message() {
        return plain.size() > 1 ? plain.get(1).text() : source.get();
    }

    public boolean hasNamed() {
        return named.size() > 0;
    }

    public Optional<Value> option(String key) {
        return named.find(new Value(key, at)).filter(value -> !value.isNull());
    }

    public Value required(String key) {
        return option(key).orElseThrow(() -> refusal("'" + name + "' needs '" + key + ":'"));
    }

    /** The named arguments that are not options. */
    public List<Entries.Entry> others() {
        return named.all().stream()
                .filter(entry -> !options.contains(entry.name()))
                .toList();
    }

    /** The named arguments that are not options, of which there must be some. */
    public List<Entries.Entry> pairs() {
        List<Entries.Entry> pairs = others();
        if (pairs.isEmpty()) {
            throw refusal("'" + name + "' needs at least one name: value");
        }
        for (Entries.Entry pair : pairs) {
            Binding variable = scope.find(pair.name());
            if (variable != null && variable.holdsAnotherName()) {
                throw new BadInput(
                        pair.key().at(),
                        "this is the name '" + pair.name() + "' itself, not the name that the variable holds",
                        "Put the variable in brackets: " + name + "((" + pair.name() + "): ...)");
            }
        }
        return pairs;
    }

    /** Blames the statement, and shows how it is written. */
    public BadInput refusal(String cause) {
        return new BadInput(at, cause, "Write: " + usage);
    }
}
