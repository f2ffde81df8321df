package driftlab.experiment;

import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.expr.Truth;
import driftlab.kernel.Seeds;
import driftlab.model.Definitions;
import driftlab.source.BadInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Draws the points of one sample line, and keeps those that meet its condition. */
final class Sampler {
    private static final int TRIES_FOR_THE_FIRST = 100_000;
    private static final int TRIES_PER_POINT = 10_000;

    private final Experiment.Sample sample;
    private final long seed;
    private final Map<String, Expr> formulas;
    private final Expr where;
    private final List<Long> drawIds = new ArrayList<>();

    Sampler(Experiment.Sample sample, VariantModel variantModel, List<String> earlier, long seed) {
        this.sample = sample;
        List<String> own = sample.draws().stream().map(Experiment.Assign::name).toList();
        this.seed = Seeds.ofStream(seed, "sample " + own);
        // Over the varied parameters alone, so that a try costs no more than the expressions themselves.
        UnaryOperator<Expr> inlined =
                e -> variantModel.parameters().inlined(variantModel.scope().fixedInTime(e, "the sample", sample.at()));
        formulas = Definitions.inline(sample.draws().stream()
                .map(d -> new Experiment.Assign(d.name(), inlined.apply(d.value()), d.at()))
                .toList());
        where = inlined.apply(sample.where()).substitute(formulas);
        for (Expr e :
                Stream.concat(formulas.values().stream(), Stream.of(where)).toList()) {
            e.find(Draw.class).stream()
                    .map(Draw::id)
                    .filter(id -> !drawIds.contains(id))
                    .forEachOrdered(drawIds::add);
            for (Symbol symbol : e.find(Symbol.class)) {
                if (!earlier.contains(symbol.name())) {
                    throw new BadInput(
                            sample.at(),
                            "this sample uses '" + symbol + "', which a later line varies",
                            "Move that line above this one.");
                }
            }
        }
    }

    private void requireIndependence() {
        if (!sample.where().is(1)) {
            throw new BadInput(
                    sample.at(),
                    "Sobol's indices need independent parameters, and where: ties them together",
                    "Leave out where:, or draw other quantities that are independent.");
        }
        Set<Long> seen = new HashSet<>();
        formulas.forEach((name, formula) -> {
            List<Long> own =
                    formula.find(Draw.class).stream().map(Draw::id).distinct().toList();
            if (own.isEmpty() || own.stream().anyMatch(seen::contains)) {
                throw new BadInput(
                        sample.at(),
                        "Sobol's indices need independent parameters, and '" + name + "' "
                                + (own.isEmpty() ? "is not drawn" : "shares a draw with another"),
                        "Give each a draw of its own, and derive others from them with set.");
            }
            seen.addAll(own);
        });
    }

    /** How many rows it gives. */
    double size() {
        return (double) sample.count() * (isSaltelli() ? SaltelliDesign.blocks(formulas.size()) : 1);
    }

    private boolean isSaltelli() {
        return sample.method() == Experiment.Sample.Method.SALTELLI;
    }

    private List<double[]> saltelliRows(Map<String, Double> known) {
        requireIndependence();
        int dimension = drawIds.size();
        Supplier<double[]> cube = UnitCube.points(sample, 2 * dimension, seed);
        List<double[]> first = new ArrayList<>();
        List<double[]> second = new ArrayList<>();
        for (int n = 0; n < sample.count(); n++) {
            double[] chances = cube.get();
            first.add(row(known, chances));
            second.add(row(known, Arrays.copyOfRange(chances, dimension, chances.length)));
        }
        return SaltelliDesign.rows(first, second);
    }

    private double[] row(Map<String, Double> known, double[] chances) {
        return formulas.values().stream()
                .mapToDouble(e -> value(e, known, chances))
                .toArray();
    }

    /** Every outer point gets the same random numbers, so a sample that does not use them is the same at each. */
    List<double[]> rows(Design outer, int point) {
        Map<String, Double> known = outer.at(point);
        if (isSaltelli()) {
            return saltelliRows(known);
        }
        Supplier<double[]> cube = UnitCube.points(sample, Math.max(1, drawIds.size()), seed);
        String place = outer.names().isEmpty() ? "" : " at " + outer.describe(point);
        List<double[]> rows = new ArrayList<>();
        for (long tries = 0; rows.size() < sample.count(); tries++) {
            if (tries >= TRIES_FOR_THE_FIRST + (long) TRIES_PER_POINT * rows.size()) {
                throw new BadInput(
                        sample.at(),
                        (rows.isEmpty() ? "none" : "only " + rows.size()) + " of " + tries + " draws met where: "
                                + sample.where() + place,
                        "Loosen the condition, or draw from ranges in which it holds.");
            }
            double[] chances = cube.get();
            double[] row = row(known, chances);
            if (Truth.holds(value(where, known, chances))) {
                rows.add(row);
            }
        }
        return rows;
    }

    private double value(Expr e, Map<String, Double> known, double[] chances) {
        return e.evaluate(leaf -> {
            if (!(leaf instanceof Draw draw)) {
                return leaf.evaluate(known);
            }
            double first = value(draw.first(), known, chances);
            double second = value(draw.second(), known, chances);
            PointCheck.requireLaw(draw, first, second, sample.at(), () -> "");
            return draw.law().quantile(first, second, chances[drawIds.indexOf(draw.id())]);
        });
    }
}
