package driftlab.model;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sum;

import driftlab.expr.Expr;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The Brownian motions that a model's noise lines name, and their correlations. */
public final class Sources {
    private final List<Equation.Source> sources = new ArrayList<>();
    private final List<Integer> ofLine = new ArrayList<>();
    private final Expr[][] correlation;

    public Sources(Model model, Scope scope) {
        int unnamed = 0;
        for (Model.Noise noise : model.all(Model.Noise.class)) {
            Equation.Source source = noise.source() != null
                    ? Equation.Source.declared(noise.source())
                    : new Equation.Source(Integer.toString(++unnamed));
            if (!sources.contains(source)) {
                sources.add(source);
            }
            ofLine.add(sources.indexOf(source));
        }
        correlation = new Expr[size()][size()];
        for (int i = 0; i < size(); i++) {
            Arrays.fill(correlation[i], ZERO);
            correlation[i][i] = ONE;
        }
        for (Model.Correlate line : model.all(Model.Correlate.class)) {
            int first = index(line.first(), line.at());
            int second = index(line.second(), line.at());
            if (!correlation[first][second].is(0)) {
                throw new BadInput(
                        line.at(),
                        "the correlation of '" + line.first() + "' and '" + line.second() + "' is already fixed",
                        "Name two different sources, once for each pair.");
            }
            correlation[first][second] = scope.fixedInTime(line.rho(), "the correlation", line.at());
            correlation[second][first] = correlation[first][second];
        }
    }

    public List<Equation.Source> all() {
        return List.copyOf(sources);
    }

    public int size() {
        return sources.size();
    }

    public Expr correlation(int first, int second) {
        return correlation[first][second];
    }

    /** The source of the model's n-th noise line. */
    public int ofLine(int line) {
        return ofLine.get(line);
    }

    /** Rewrites rows over the correlated sources as rows over independent ones. */
    List<List<Expr>> decorrelate(Expr[][] rows) {
        Expr[][] mixing = Cholesky.factor(correlation);
        return Arrays.stream(rows)
                .map(row -> IntStream.range(0, size())
                        .mapToObj(j -> sum(IntStream.range(j, size()).mapToObj(k -> multiply(row[k], mixing[k][j]))))
                        .toList())
                .toList();
    }

    private int index(String name, Position at) {
        int index = sources.indexOf(Equation.Source.declared(name));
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
