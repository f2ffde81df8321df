package driftlab.expr;

import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** An expression over doubles. A condition is 1 or 0, and NaN is the missing value. Build one with {@link Exprs}. */
public sealed interface Expr extends Serializable permits Constant, Name, Unary, Binary, Choice, Draw, Call {
    /**
     * A pass that must understand every node switches over this, and over the operations, with no default. A new kind
     * then fails to compile there. An {@code instanceof} may only look for a special case whose absence is safe.
     */
    enum Kind {
        CONSTANT,
        SYMBOL,
        SLOT,
        UNARY,
        BINARY,
        CHOICE,
        DRAW,
        CALL
    }

    Kind kind();

    List<Expr> children();

    /** Returns this node over changed children, with constants folded. */
    Expr map(UnaryOperator<Expr> change);

    /** Returns the value, given that of each symbol, draw and call. */
    double evaluate(ToDoubleFunction<Expr> leaves);

    default double evaluate(Map<String, Double> values) {
        return evaluate(leaf -> {
            Double value = leaf instanceof Symbol symbol ? values.get(symbol.name()) : null;
            if (value == null) {
                throw new IllegalArgumentException("no value for " + leaf);
            }
            return value;
        });
    }

    /** Returns the value, with each draw at the quantile that {@code chance} gives for it. */
    default double evaluate(Map<String, Double> values, ToDoubleFunction<Draw> chance) {
        return evaluate(leaf -> leaf instanceof Draw draw
                ? draw.law()
                        .quantile(
                                draw.first().evaluate(values, chance),
                                draw.second().evaluate(values, chance),
                                chance.applyAsDouble(draw))
                : leaf.evaluate(values));
    }

    default Expr substitute(Map<String, ? extends Expr> replacements) {
        if (this instanceof Symbol symbol) {
            Expr replacement = replacements.get(symbol.name());
            return replacement == null ? this : replacement;
        }
        return map(child -> child.substitute(replacements));
    }

    /** Puts a replacement in place of each part that passes a test. */
    default Expr replace(Predicate<Expr> part, Expr replacement) {
        return part.test(this) ? replacement : map(child -> child.replace(part, replacement));
    }

    /** Puts numbers in place of the named symbols. */
    default Expr bind(Map<String, Double> values) {
        if (this instanceof Symbol symbol) {
            Double value = values.get(symbol.name());
            return value == null ? this : new Constant(value);
        }
        return map(child -> child.bind(values));
    }

    default boolean contains(Predicate<Expr> test) {
        if (test.test(this)) {
            return true;
        }
        for (Expr child : children()) {
            if (child.contains(test)) {
                return true;
            }
        }
        return false;
    }

    /** Whether it holds a draw, and so differs from path to path. */
    default boolean isDrawn() {
        return contains(Draw.class::isInstance);
    }

    default boolean dependsOn(String name) {
        return contains(node -> node instanceof Symbol symbol && symbol.name().equals(name));
    }

    default boolean dependsOnTime() {
        return dependsOn(Symbol.TIME.name());
    }

    default boolean dependsOn(Collection<String> names) {
        return contains(node -> node instanceof Symbol symbol && names.contains(symbol.name()));
    }

    /** Visits every node, children first. */
    default void forEach(Consumer<Expr> visitor) {
        children().forEach(child -> child.forEach(visitor));
        visitor.accept(this);
    }

    /** Returns the distinct nodes of one type, children first. */
    default <T extends Expr> Set<T> find(Class<T> type) {
        Set<T> found = new LinkedHashSet<>();
        forEach(node -> {
            if (type.isInstance(node)) {
                found.add(type.cast(node));
            }
        });
        return found;
    }

    default boolean is(double value) {
        return this instanceof Constant constant && constant.value() == value;
    }
}
