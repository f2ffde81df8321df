package driftlab.expr;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import java.util.function.ToDoubleFunction;

/** The values of the leaves at one place. It works out each {@link Aggregate} once, however many expressions hold it. */
public final class Valuation implements ToDoubleFunction<Expr> {
    private final ToDoubleFunction<Expr> leaves;
    private final Map<Aggregate, Double> known = new HashMap<>();
    private final @Nullable Valuation base;

    public Valuation(ToDoubleFunction<Expr> leaves) { this(leaves, null); }

    private Valuation(ToDoubleFunction<Expr> leaves, @Nullable Valuation base) { this.leaves = leaves; this.base = base; }

    @Override
    public double applyAsDouble(Expr e) {
        if (!(e instanceof Aggregate aggregate)) {
            return leaves.applyAsDouble(e);
        }
        if (base != null) { return base.applyAsDouble(e); }
Double value = known.get(aggregate);
        if (value == null) {
            value = aggregate.children().stream().mapToDouble(term -> term.evaluate(this)).reduce(aggregate.op()::apply).orElse(0);
            known.put(aggregate, value);
        }
        return value;
    }

    /** The same with another value for one leaf. The aggregates keep theirs, as one of many terms hardly moves them. */
    public Valuation with(Expr leaf, double value) {
        return new Valuation(e -> e.equals(leaf) ? value : leaves.applyAsDouble(e), this);
    }
}
