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
public sealed interface Expr extends Serializable
        permits Constant, Name, Unary, Binary, Choice, Draw, Call, Aggregate, Indexed, Lookup {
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
        CALL,
        AGGREGATE,
        INDEXED,
        LOOKUP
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
        return Rewriter.substituting(replacements).apply(this);
    }

    /** Puts a replacement in place of each part that passes a test. */
    default Expr replace(Predicate<Expr> part, Expr replacement) {
        return new Rewriter((e, inner) -> part.test(e) ? replacement : e.map(inner)).apply(this);
    }

    /** Puts numbers in place of the named symbols. */
    default Expr bind(Map<String, Double> values) {
        return Rewriter.binding(values).apply(this);
    }

    default boolean contains(Predicate<Expr> test) {
        return new Traversal().any(this, test);
    }

    /** Whether it holds a draw, and so differs from path to path. */
    default boolean isDrawn() {
        return this instanceof Draw || hasChild(Expr::isDrawn);
    }

    default boolean dependsOn(String name) {
        return this instanceof Symbol symbol ? symbol.name().equals(name) : hasChild(child -> child.dependsOn(name));
    }

    default boolean dependsOnTime() {
        return dependsOn(Symbol.TIME.name());
    }

    default boolean dependsOn(Collection<String> names) {
        return this instanceof Symbol symbol
                ? names.contains(symbol.name())
                : hasChild(child -> child.dependsOn(names));
    }

    /** Those of some names that it depends on. */
    default List<String> symbolsAmong(Set<String> names) {
        return names.size() <= 8
                ? names.stream().filter(this::dependsOn).sorted().toList()
                : find(Symbol.class).stream()
                        .map(Symbol::name)
                        .filter(names::contains)
                        .toList();
    }

    private boolean hasChild(Predicate<Expr> test) {
        for (Expr child : children()) {
            if (test.test(child)) {
                return true;
            }
        }
        return false;
    }

    /** Visits every node, children first. */
    default void forEach(Consumer<Expr> visitor) {
        new Traversal().each(this, Expr.class, visitor);
    }

    /** Returns the distinct nodes of one type, children first. */
    default <T extends Expr> Set<T> find(Class<T> type) {
        Set<T> found = new LinkedHashSet<>();
        new Traversal().each(this, type, found::add);
        return found;
    }

    /** The distinct nodes that pass a test and lie within no other such node. */
    default Set<Expr> outermost(Predicate<Expr> test) {
        Set<Expr> found = new LinkedHashSet<>();
        new Traversal().outermost(this, test, found);
        return found;
    }

    default boolean is(double value) {
        return this instanceof Constant constant && constant.value() == value;
    }
}
