package driftlab.expr;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.binary;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sum, the least or the greatest of many terms in many names, such as a mean across sites. Each term of another may hold
 * it, so expressions are graphs from here on, and a pass must visit it once: see {@link Rewriter} and {@link Traversal}.
 */
public final class Aggregate implements Expr {
    private static final int FEWEST_TERMS = 8;

    /** With fewer names it is a tree of binary operations, so the theory of one state never meets it. */
    private static final int FEWEST_NAMES = 16;

    /** Which terms hold each symbol, and each outermost aggregate, and the classes of all nodes within. */
    private record Contents(
            Map<String, List<Integer>> symbols, Map<Aggregate, List<Integer>> nested, Set<Class<?>> types, int depth) {}

    private final Binary.Op op;
    private final List<Expr> terms;
    private transient int hash;
    private transient volatile @Nullable Contents contents;

    /** One that was found equal, so that the comparison is not made again. */
    private transient @Nullable Aggregate twin;

    private Aggregate(Binary.Op op, List<Expr> terms) {
        this.op = op;
        this.terms = List.copyOf(terms);
    }

    /** Joins one or more terms by ADD, MIN or MAX. */
    public static Expr of(Binary.Op op, List<Expr> terms) {
        List<Expr> kept =
                op == Binary.Op.ADD ? terms.stream().filter(term -> !term.is(0)).toList() : terms;
        return suits(kept) ? new Aggregate(op, kept) : kept.isEmpty() ? ZERO : pairwise(op, kept);
    }

    /** Holds any expressions, so that one search of them all visits what they share once. */
    public static Expr bundle(Stream<Expr> parts) {
        return new Aggregate(Binary.Op.ADD, parts.toList());
    }

    /** Whether {@link #of} would make one of these terms. */
    public static boolean suits(List<Expr> terms) {
        Set<Expr> names = new HashSet<>();
        return terms.size() >= FEWEST_TERMS
                && terms.stream()
                        .anyMatch(term -> term.contains(node -> node instanceof Aggregate
                                || ((node instanceof Name || node instanceof Draw)
                                        && names.add(node)
                                        && names.size() >= FEWEST_NAMES)));
    }

    private static Expr pairwise(Binary.Op op, List<Expr> terms) {
        int half = (terms.size() + 1) / 2;
        return terms.size() == 1
                ? terms.get(0)
                : binary(op, pairwise(op, terms.subList(0, half)), pairwise(op, terms.subList(half, terms.size())));
    }

    public Binary.Op op() {
        return op;
    }

    /** The same value, by binary operations. */
    public Expr asTree() {
        return pairwise(op, terms);
    }

    public boolean isSum() {
        return op == Binary.Op.ADD;
    }

    /** The terms that depend on a symbol, in their order. */
    public List<Expr> termsWith(String name) {
        SortedSet<Integer> places = new TreeSet<>(contents().symbols.getOrDefault(name, List.of()));
        contents().nested.forEach((inner, holders) -> places.addAll(inner.dependsOn(name) ? holders : List.of()));
        return places.stream().map(terms::get).toList();
    }

    /** Those terms, if it is cheaper to correct a sum for their change than to add up all again. */
    Optional<List<Expr>> fewTermsWith(String name) {
        return Optional.of(termsWith(name)).filter(few -> few.isEmpty() || (isSum() && 4 * few.size() < terms.size()));
    }

    /** 1, or one more than that of the deepest aggregate within. */
    int depth() {
        return contents().depth;
    }

    boolean holds(Class<?> type) {
        return contents().types.stream().anyMatch(type::isAssignableFrom);
    }

    @Override
    public Kind kind() {
        return Kind.AGGREGATE;
    }

    @Override
    public List<Expr> children() {
        return terms;
    }

    @Override
    public Expr map(UnaryOperator<Expr> change) {
        List<Expr> changed = terms.stream().map(change).toList();
        return changed.equals(terms) ? this : of(op, changed);
    }

    @Override
    public double evaluate(ToDoubleFunction<Expr> leaves) {
        return (leaves instanceof Valuation known ? known : new Valuation(leaves)).applyAsDouble(this);
    }

    @Override
    public boolean isDrawn() {
        return holds(Draw.class);
    }

    @Override
    public boolean dependsOn(String name) {
        return contents().symbols.containsKey(name)
                || contents().nested.keySet().stream().anyMatch(inner -> inner.dependsOn(name));
    }

    @Override
    public boolean dependsOn(Collection<String> names) {
        Set<String> own = contents().symbols.keySet();
        return (names.size() < own.size()
                        ? names.stream().anyMatch(own::contains)
                        : own.stream().anyMatch(names::contains))
                || contents().nested.keySet().stream().anyMatch(inner -> inner.dependsOn(names));
    }

    @Override
    @SuppressWarnings({"ReferenceEquality", "EqualsWrongThing"})
    public boolean equals(Object other) {
        if (!(other instanceof Aggregate that)) {
            return false;
        }
        if (this == that || twin == that || that.twin == this) {
            return true;
        }
        boolean same = hashCode() == that.hashCode() && op == that.op && terms.equals(that.terms);
        if (same) {
            twin = that;
            that.twin = this;
        }
        return same;
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            hash = 31 * terms.hashCode() + op.ordinal() | 1;
        }
        return hash;
    }

    @Override
    public String toString() {
        return Printer.text(this);
    }

    private Contents contents() {
        Contents known = contents;
        if (known == null) {
            known = gather();
            contents = known;
        }
        return known;
    }

    private Contents gather() {
        Map<String, List<Integer>> symbols = new HashMap<>();
        Map<Aggregate, List<Integer>> nested = new LinkedHashMap<>();
        Set<Class<?>> types = new HashSet<>(Set.of(Aggregate.class));
        for (int n = 0; n < terms.size(); n++) {
            Integer place = n;
            Traversal.outsideAggregates(terms.get(n), node -> {
                types.add(node.getClass());
                if (node instanceof Symbol symbol) {
                    symbols.computeIfAbsent(symbol.name(), key -> new ArrayList<>(1))
                            .add(place);
                } else if (node instanceof Aggregate inner) {
                    nested.computeIfAbsent(inner, key -> new ArrayList<>()).add(place);
                }
            });
        }
        nested.keySet().forEach(inner -> types.addAll(inner.contents().types));
        return new Contents(
                symbols,
                nested,
                types,
                1 + nested.keySet().stream().mapToInt(Aggregate::depth).max().orElse(0));
    }
}
