package driftlab.expr;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The values of the leaves at one place. It works out each {@link Aggregate} once, however many expressions hold it. */
public final class Valuation implements ToDoubleFunction<Expr> {
    /** Another valuation, from which this one differs in one symbol. */
    private record Base(Valuation values, String moved) {}

    private final ToDoubleFunction<Expr> leaves;
    private final Map<Aggregate, Double> known = new HashMap<>();
    private final @Nullable Base base;

    public Valuation(ToDoubleFunction<Expr> leaves) {
        this(leaves, null);
    }

    private Valuation(ToDoubleFunction<Expr> leaves, @Nullable Base base) {
        this.leaves = leaves;
        this.base = base;
    }

    @Override
    public double applyAsDouble(Expr e) {
        if (!(e instanceof Aggregate aggregate)) {
            return leaves.applyAsDouble(e);
        }
        Double value = known.get(aggregate);
        if (value == null) {
            value = compute(aggregate);
            known.put(aggregate, value);
        }
        return value;
    }

    /** The same with another value for one symbol. */
    public Valuation with(Symbol symbol, double value) {
        return new Valuation(e -> e.equals(symbol) ? value : leaves.applyAsDouble(e), new Base(this, symbol.name()));
    }

    private double compute(Aggregate aggregate) {
        Optional<List<Expr>> changing = base == null ? Optional.empty() : aggregate.fewTermsWith(base.moved);
        if (base != null && changing.isPresent()) {
            Valuation before = base.values;
            return before.applyAsDouble(aggregate)
                    + changing.get().stream()
                            .mapToDouble(term -> term.evaluate(this) - term.evaluate(before))
                            .sum();
        }
        return aggregate.children().stream()
                .mapToDouble(term -> term.evaluate(this))
                .reduce(aggregate.op()::apply)
                .orElse(0);
    }
}
