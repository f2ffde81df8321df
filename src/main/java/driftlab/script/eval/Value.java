package driftlab.script.eval;

import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Indexed;
import driftlab.expr.Symbol;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.source.Position;
import driftlab.source.Spelling;
import driftlab.support.Prose;
import java.util.List;

/**
 * What a piece of script gave, and where. The content is an {@link Expr} (a number is a constant one), a string,
 * {@link Items}, {@link Entries}, a {@link Closure} or {@link Nothing}. Each accessor refuses the other kinds.
 */
public record Value(Object content, Position at) {
    /** Beyond this a double no longer tells whole numbers apart. */
    public static final long LARGEST_WHOLE = (1L << 53) - 1;

    enum Nothing {
        /** {@code null}, and the result of most statements. */
        NULL,
        /** Held by a variable whose value was refused, so that its uses raise no further complaints. */
        FAILED
    }

    record Items(List<Value> values) {}

    static Value of(double number, Position at) {
        return new Value(new Constant(number), at);
    }

    static Value of(boolean truth, Position at) {
        return of(truth ? 1 : 0, at);
    }

    /** A list, which is not copied. */
    public static Value of(List<Value> items, Position at) {
        return new Value(new Items(items), at);
    }

    static Value nothing(Position at) {
        return new Value(Nothing.NULL, at);
    }

    Value movedTo(Position place) {
        return new Value(content, place);
    }

    public boolean isNull() {
        return content == Nothing.NULL;
    }

    public boolean isText() {
        return content instanceof String;
    }

    public boolean isList() {
        return content instanceof Items;
    }

    public boolean isRange() {
        return isList() && list() instanceof IntegerRange;
    }

    /** Whether it is an expression that has no value until the experiment runs. */
    boolean isSymbolic() {
        return content instanceof Expr && !(content instanceof Constant);
    }

    public Expr expr() {
        if (content instanceof Expr expr) {
            return expr;
        }
        throw mismatch(
                "a number or an expression",
                isText()
                        ? "Leave out the quotes. For a computed name write named(\"x$i\"), and to join text \"$a$b\"."
                        : "");
    }

    /** An expression, or a list with one for each site. */
    public Expr perSite() {
        return perSite(0);
    }

    private Expr perSite(int depth) {
        Limit.NESTING.check(depth, at);
        return isList() && !list().isEmpty()
                ? new Indexed(
                        Indexed.Op.LIST,
                        list().stream().map(item -> item.perSite(depth + 1)).toList(),
                        List.of(),
                        at)
                : expr();
    }

    /** The name of an index, or a list of them. */
    public List<Symbol> indices() {
        if (isList() && list().isEmpty()) {
            throw mismatch("an index", "Write over: i, or over: [i, j] for a grid.");
        }
        return (isList() ? list() : List.of(this)).stream().map(Value::symbol).toList();
    }

    public double number() {
        if (content instanceof Constant constant) {
            return constant.value();
        }
        throw mismatch(
                "a plain number",
                isSymbolic()
                        ? "Parameters have no value while the script is read. Use a number, or a def variable."
                        : "");
    }

    public double positive() {
        if (!(number() > 0 && Double.isFinite(number()))) {
            throw mismatch("a finite number above 0", "");
        }
        return number();
    }

    public long whole(long least, long most) {
        double number = number();
        if (number != Math.rint(number)) {
            throw mismatch("a whole number", "");
        }
        if (number < least || number > most) {
            throw mismatch(number < least ? "a number of at least " + least : "a number of at most " + most, "");
        }
        return (long) number;
    }

    public long whole() {
        return whole(-LARGEST_WHOLE, LARGEST_WHOLE);
    }

    public String text() {
        if (content instanceof String text) {
            return text;
        }
        throw mismatch("text", content instanceof Symbol name ? "Put it in quotes: '" + name + "'." : "");
    }

    /** One of a few words. */
    public String oneOf(List<String> words) {
        if (!words.contains(text())) {
            throw new BadInput(at, "'" + text() + "' is not one of the choices", Spelling.suggest(text(), words));
        }
        return text();
    }

    /** A name, given bare or as text. */
    public Symbol symbol() {
        if (content instanceof Symbol symbol) {
            return symbol;
        }
        if (content instanceof String name) {
            return new Symbol(Names.identifier(name, at), at);
        }
        throw mismatch("a name", "");
    }

    public List<Value> list() {
        if (content instanceof Items items) {
            return items.values();
        }
        throw mismatch("a list", "Put the values in square brackets.");
    }

    public Entries entries() {
        if (content instanceof Entries entries) {
            return entries;
        }
        throw mismatch("a map", "Write [name: value, other: value].");
    }

    Closure closure() {
        if (content instanceof Closure closure) {
            return closure;
        }
        throw mismatch("a block in braces", "");
    }

    public BadInput mismatch(String wanted, String suggestion) {
        return new BadInput(at, wanted + " is needed here, but this is " + describe(), suggestion);
    }

    String describe() {
        if (content instanceof Constant) {
            return "the number " + content;
        }
        if (content instanceof Expr) {
            return (content instanceof Symbol ? "the name '" : "the expression '")
                    + Prose.shortened(content.toString(), 60) + "'";
        }
        if (content instanceof String text) {
            return "the text '" + Prose.shortened(text, 60) + "'";
        }
        if (content instanceof Items) {
            return "a list";
        }
        return content instanceof Entries ? "a map" : content instanceof Closure ? "a closure" : "null";
    }
}
