package driftlab.expr;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A walk over expressions that enters each {@link Aggregate} once. */
public final class Traversal {
    private @Nullable Set<Aggregate> seen;

    Traversal() {}

    /** Visits the nodes, parents first, and enters no aggregate. */
    public static void outsideAggregates(Expr e, Consumer<Expr> visitor) {
        visitor.accept(e);
        if (!(e instanceof Aggregate)) {
            for (Expr child : e.children()) {
                outsideAggregates(child, visitor);
            }
        }
    }

    /** The symbols of an expression that stand outside its aggregates, in their order. */
    public static Set<String> ownSymbols(Expr e) {
        Set<String> names = new LinkedHashSet<>();
        outsideAggregates(e, node -> {
            if (node instanceof Symbol symbol) {
                names.add(symbol.name());
            }
        });
        return names;
    }

    boolean any(Expr e, Predicate<Expr> test) {
        if (isRepeat(e)) {
            return false;
        }
        if (test.test(e)) {
            return true;
        }
        for (Expr child : e.children()) {
            if (any(child, test)) {
                return true;
            }
        }
        return false;
    }

    /** Visits the nodes of a type, children first. */
    <T extends Expr> void each(Expr e, Class<T> type, Consumer<T> visitor) {
        if (isRepeat(e) || (e instanceof Aggregate aggregate && !aggregate.holds(type))) {
            return;
        }
        for (Expr child : e.children()) {
            each(child, type, visitor);
        }
        if (type.isInstance(e)) {
            visitor.accept(type.cast(e));
        }
    }

    void outermost(Expr e, Predicate<Expr> test, Set<Expr> found) {
        if (test.test(e)) {
            found.add(e);
        } else if (!isRepeat(e)) {
            e.children().forEach(child -> outermost(child, test, found));
        }
    }

    private boolean isRepeat(Expr e) {
        if (!(e instanceof Aggregate aggregate)) {
            return false;
        }
        seen = seen == null ? new HashSet<>() : seen;
        return !seen.add(aggregate);
    }
}
