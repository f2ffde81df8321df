package driftlab.experiment;

import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The formula of each parameter that the design does not vary. A formula may use other parameters. */
public record Parameters(Map<String, Expr> formulas) implements Serializable {
    /** Returns every parameter's value. Those that are given take the place of their formulas. */
    public Map<String, Double> given(Map<String, Double> fixed) {
        Map<String, Double> values = new HashMap<>(fixed);
        formulas.keySet().forEach(name -> value(name, values));
        return values;
    }

    /** Returns the expression over the varied parameters alone. */
    public Expr inlined(Expr e) {
        Expr formula = e instanceof Symbol symbol ? formulas.get(symbol.name()) : null;
        return formula != null ? inlined(formula) : e.map(this::inlined);
    }

    /** As "a = 1, b = 2 * a". */
    public String text() {
        return formulas.entrySet().stream()
                .map(formula -> formula.getKey() + " = " + formula.getValue())
                .collect(Collectors.joining(", "));
    }

    private double value(String name, Map<String, Double> values) {
        Double value = values.get(name);
        if (value == null) {
            value = Objects.requireNonNull(formulas.get(name), name)
                    .evaluate(leaf -> value(((Symbol) leaf).name(), values));
            values.put(name, value);
        }
        return value;
    }
}
