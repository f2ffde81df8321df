package driftlab.expr;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A recursive rewriting that treats each {@link Aggregate} once, however many expressions hold it. It serves one thread. */
public final class Rewriter implements UnaryOperator<Expr> {
    /** Rewrites one node, and its children with {@code e.map(inner)}. */
    @FunctionalInterface
    public interface Rule {
        Expr apply(Expr e, Rewriter inner);
    }

    private final Rule rule;
    private @Nullable Map<Aggregate, Expr> done;

    public Rewriter(Rule rule) {
        this.rule = rule;
    }

    public static Rewriter substituting(Map<String, ? extends Expr> replacements) {
        return new Rewriter((e, inner) -> {
            if (e instanceof Symbol symbol) {
                Expr replacement = replacements.get(symbol.name());
                return replacement == null ? e : replacement;
            }
            return e instanceof Aggregate && !e.dependsOn(replacements.keySet()) ? e : e.map(inner);
        });
    }

    public static Rewriter binding(Map<String, Double> values) {
        return new Rewriter((e, inner) -> {
            if (e instanceof Symbol symbol) {
                Double value = values.get(symbol.name());
                return value == null ? e : new Constant(value);
            }
            return e instanceof Aggregate && !e.dependsOn(values.keySet()) ? e : e.map(inner);
        });
    }

    @Override
    public Expr apply(Expr e) {
        if (!(e instanceof Aggregate aggregate)) {
            return rule.apply(e, this);
        }
        Map<Aggregate, Expr> known = done == null ? new HashMap<>() : done;
        done = known;
        Expr result = known.get(aggregate);
        if (result == null) {
            result = rule.apply(e, this);
            known.put(aggregate, result);
        }
        return result;
    }
}
