package driftlab.expr;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sum;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** All the partial derivatives of an expression, in time proportional to its size: aggregates are passed in reverse mode. */
public final class Gradient {
    private final Predicate<String> wanted;
    private final Map<String, List<Expr>> bySymbol = new LinkedHashMap<>();
    private final Map<Aggregate, List<Expr>> adjoints = new LinkedHashMap<>();

    private Gradient(Predicate<String> wanted) {
        this.wanted = wanted;
    }

    /** The derivative in each wanted symbol that the expression holds. */
    public static Map<String, Expr> of(Expr f, Predicate<String> wanted) {
        Gradient gradient = new Gradient(wanted);
        gradient.add(f, ONE);
        while (!gradient.adjoints.isEmpty()) {
            int deepest = gradient.adjoints.keySet().stream()
                    .mapToInt(Aggregate::depth)
                    .max()
                    .orElseThrow();
            gradient.adjoints.keySet().stream()
                    .filter(each -> each.depth() == deepest)
                    .toList()
                    .forEach(gradient::pass);
        }
        Map<String, Expr> slopes = new LinkedHashMap<>();
        gradient.bySymbol.forEach((name, parts) -> slopes.put(name, sum(parts.stream())));
        return slopes;
    }

    private void pass(Aggregate aggregate) {
        Expr adjoint = sum(Objects.requireNonNull(adjoints.remove(aggregate)).stream());
        aggregate.children().forEach(term -> add(term, multiply(adjoint, Derivative.weight(aggregate, term))));
    }

    private void add(Expr f, Expr weight) {
        Set<Expr> leaves = new LinkedHashSet<>();
        Traversal.outsideAggregates(f, node -> {
            if (node instanceof Aggregate || (node instanceof Symbol symbol && wanted.test(symbol.name()))) {
                leaves.add(node);
            }
        });
        for (Expr leaf : leaves) {
            Expr slope = multiply(Derivative.partial(f, leaf), weight);
            if (slope.is(0)) {
                continue;
            }
            if (leaf instanceof Aggregate aggregate) {
                adjoints.computeIfAbsent(aggregate, key -> new ArrayList<>()).add(slope);
            } else {
                bySymbol.computeIfAbsent(leaf.toString(), key -> new ArrayList<>(1))
                        .add(slope);
            }
        }
    }
}
