package driftlab.theory.equilibrium;

import static driftlab.expr.Exprs.symbol;

import driftlab.equation.SparseVector;
import driftlab.equation.StateNames;
import driftlab.expr.Aggregate;
import driftlab.expr.Derivative;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.expr.Valuation;
import driftlab.support.Vectors;
import driftlab.theory.linear.SparseOperator;
import driftlab.theory.numeric.NoAnswer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Ordinary equations with their sparse Jacobian. It does the symbolic work once, and serves every point. */
public final class SparseSystem {
    private static final long MOST_ENTRIES = 1_100_000;

    /** The derivatives of a rate in its own states, and in each aggregate that it holds. */
    private record Slopes(SparseVector direct, Map<Expr, Expr> inAggregates) {}

    private final StateNames names;
    private final List<Expr> rates;
    private final List<Slopes> slopes;
    private final Map<Expr, SparseVector> ofAggregates = new LinkedHashMap<>();

    public SparseSystem(StateNames names, List<Expr> rates) {
        this.names = names;
        this.rates = rates;
        slopes = rates.stream().map(this::slopesOf).toList();
        long entries = slopes.stream()
                .flatMap(row -> row.inAggregates.keySet().stream())
                .mapToLong(each -> each.children().size())
                .sum();
        if (entries > MOST_ENTRIES) {
            throw new NoAnswer("more than 1,000 states are all coupled to one another");
        }
        slopes.forEach(
                row -> row.inAggregates.keySet().forEach(each -> ofAggregates.computeIfAbsent(each, names::gradient)));
    }

    /** The values of states and parameters. Any other leaf has none. */
    public static Valuation valuation(StateNames names, double[] x, Map<String, Double> parameters) {
        return new Valuation(leaf -> {
            int index = leaf instanceof Symbol symbol ? names.indexOf(symbol.name()) : -1;
            Double value = index >= 0
                    ? Double.valueOf(x[index])
                    : leaf instanceof Symbol symbol ? parameters.get(symbol.name()) : null;
            if (value == null) {
                throw new NoAnswer(
                        leaf instanceof Draw
                                ? "it depends on a random draw, which differs from path to path"
                                : leaf.equals(Symbol.TIME) ? "it depends on the time t" : "it depends on " + leaf);
            }
            return value;
        });
    }

    double[] rate(double[] x, Map<String, Double> parameters) {
        Valuation values = valuation(names, x, parameters);
        return Vectors.of(x.length, i -> rates.get(i).evaluate(values));
    }

    public SparseOperator jacobian(double[] x, Map<String, Double> parameters) {
        Valuation values = valuation(names, x, parameters);
        Map<Expr, double[]> inner = new HashMap<>();
        ofAggregates.forEach((aggregate, gradient) -> inner.put(
                aggregate,
                gradient.values().mapToDouble(e -> e.evaluate(values)).toArray()));
        return SparseOperator.of(slopes.stream()
                .map(row -> {
                    SortedMap<Integer, Double> entries = new TreeMap<>();
                    row.direct
                            .entries()
                            .forEach(entry ->
                                    entries.put(entry.index(), entry.value().evaluate(values)));
                    row.inAggregates.forEach((aggregate, slope) -> {
                        double outer = slope.evaluate(values);
                        double[] parts = Objects.requireNonNull(inner.get(aggregate));
                        List<SparseVector.Entry> states = Objects.requireNonNull(ofAggregates.get(aggregate))
                                .entries();
                        IntStream.range(0, parts.length)
                                .forEach(k -> entries.merge(states.get(k).index(), outer * parts[k], Double::sum));
                    });
                    return entries;
                })
                .toList());
    }

    private Slopes slopesOf(Expr rate) {
        Map<Expr, Expr> inAggregates = new LinkedHashMap<>();
        rate.outermost(Aggregate.class::isInstance)
                .forEach(each -> inAggregates.put(each, Derivative.partial(rate, each)));
        return new Slopes(
                new SparseVector(names.usedDirectlyBy(rate)
                        .mapToObj(k -> new SparseVector.Entry(k, Derivative.partial(rate, symbol(names.get(k)))))
                        .toList()),
                inAggregates);
    }
}
