package driftlab.equation;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.multiply;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.model.Model;
import driftlab.model.Scope;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The Brownian motions that a model's noise lines name, and their correlations. */
public final class NoiseSources {
    private final List<Equation.Source> sources = new ArrayList<>();
    private final Map<Equation.Source, Integer> places = new HashMap<>();
    private final List<Integer> ofLine = new ArrayList<>();
    /** For each source, its correlation with itself and with those before it. */
    private final List<SortedMap<Integer, Expr>> correlations = new ArrayList<>();

    private @Nullable List<SparseVector> mixing;

    public NoiseSources(Model model, Scope scope) {
        int unnamed = 0;
        for (Model.Noise noise : model.all(Model.Noise.class)) {
            Equation.Source source = noise.source() != null
                    ? Equation.Source.declared(noise.source())
                    : new Equation.Source(Integer.toString(++unnamed));
            if (places.putIfAbsent(source, sources.size()) == null) {
                sources.add(source);
            }
            ofLine.add(places.get(source));
        }
        for (int i = 0; i < size(); i++) {
            correlations.add(new TreeMap<>(Map.of(i, ONE)));
        }
        for (Model.Correlate line : model.all(Model.Correlate.class)) {
            int first = index(line.first(), line.at());
            int second = index(line.second(), line.at());
            if (!correlation(first, second).is(0)) {
                throw new BadInput(
                        line.at(),
                        "the correlation of '" + line.first() + "' and '" + line.second() + "' is already fixed",
                        "Name two different sources, once for each pair.");
            }
            correlations
                    .get(Math.max(first, second))
                    .put(Math.min(first, second), scope.fixedInTime(line.rho(), "the correlation", line.at()));
        }
    }

    public List<Equation.Source> all() {
        return List.copyOf(sources);
    }

    public int size() {
        return sources.size();
    }

    public Expr correlation(int first, int second) {
        return correlations.get(Math.max(first, second)).getOrDefault(Math.min(first, second), ZERO);
    }

    /** The sources that are correlated with another, in their order. */
    public int[] correlated() {
        return correlations.stream()
                .filter(row -> row.size() > 1)
                .flatMap(row -> row.keySet().stream())
                .mapToInt(source -> source)
                .distinct()
                .sorted()
                .toArray();
    }

    /** The source of the model's n-th noise line. */
    public int ofLine(int line) {
        return ofLine.get(line);
    }

    /** Rewrites a row over the correlated sources as one over independent sources. */
    SparseVector decorrelate(SparseVector row) {
        if (mixing == null) {
            mixing = Cholesky.factor(correlations.stream().map(SparseVector::of).toList());
        }
        SortedMap<Integer, Expr> mixed = new TreeMap<>();
        for (SparseVector.Entry g : row.entries()) {
            mixing.get(g.index())
                    .entries()
                    .forEach(weight -> mixed.merge(weight.index(), multiply(g.value(), weight.value()), Exprs::add));
        }
        return SparseVector.of(mixed);
    }

    private int index(String name, Position at) {
        int index = places.getOrDefault(Equation.Source.declared(name), -1);
        if (index < 0) {
            List<String> named = sources.stream()
                    .filter(Equation.Source::isDeclared)
                    .map(Equation.Source::label)
                    .toList();
            throw new BadInput(at, "no noise line has source: '" + name + "'", Spelling.suggest(name, named));
        }
        return index;
    }
}
