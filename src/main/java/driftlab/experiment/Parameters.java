package driftlab.experiment;

import driftlab.expr.Expr;
import driftlab.expr.Rewriter;
import driftlab.expr.Symbol;
import driftlab.expr.Valuation;
import driftlab.support.Prose;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The formula of each parameter that the design does not vary. A formula may use other parameters. */
public record Parameters(Map<String, Expr> formulas) implements Serializable {
    public static final int MOST_SHOWN = 100;

    /** Returns every parameter's value. Those that are given take the place of their formulas. */
    public Map<String, Double> given(Map<String, Double> fixed) {
        Map<String, Double> values = new HashMap<>(fixed);
        Valuation[] valuation = new Valuation[1];
        valuation[0] = new Valuation(leaf -> value(((Symbol) leaf).name(), values, valuation[0]));
        formulas.keySet().forEach(name -> value(name, values, valuation[0]));
        return values;
    }

    /** Returns the expression over the varied parameters alone. */
    public Expr inlined(Expr e) {
        return inlining().apply(e);
    }

    public UnaryOperator<Expr> inlining() {
        return new Rewriter((e, inner) -> {
            Expr formula = e instanceof Symbol symbol ? formulas.get(symbol.name()) : null;
            return formula != null ? inner.apply(formula) : e.map(inner);
        });
    }

    /** As "a = 1, b = 2 * a", and of very many the first. */
    public String text() {
        return formulas.entrySet().stream()
                .limit(MOST_SHOWN)
                .map(formula -> formula.getKey() + " = " + formula.getValue())
                .collect(Collectors.joining(
                        ", ",
                        "",
                        formulas.size() > MOST_SHOWN
                                ? ", and " + Prose.grouped(formulas.size() - MOST_SHOWN) + " more"
                                : ""));
    }

    private double value(String name, Map<String, Double> values, Valuation valuation) {
        Double value = values.get(name);
        if (value == null) {
            value = Objects.requireNonNull(formulas.get(name), name).evaluate(valuation);
            values.put(name, value);
        }
        return value;
    }
}
