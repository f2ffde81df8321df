package driftlab.fit.series;

import driftlab.data.BinLine;
import driftlab.data.ColumnUses;
import driftlab.data.Dataset;
import driftlab.data.Observed;
import driftlab.data.RowNames;
import driftlab.experiment.Planner;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import driftlab.fit.Fit;
import driftlab.fit.Inputs;
import driftlab.fit.ObservationLaw;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a declared fit to series into a plan: it reads the data, and finds every error that can be found without searching. */
public final class SeriesPlanner {
    private final Fit fit;
    private final Fit.Series line;
    private final List<Fit.Observe> observed;
    private final List<String> warnings = new ArrayList<>();

    private SeriesPlanner(Fit fit) {
        this.fit = fit;
        line = fit.all(Fit.Series.class).get(0);
        observed = fit.all(Fit.Observe.class);
    }

    public static SeriesPlan plan(Fit fit) {
        return new SeriesPlanner(fit).plan();
    }

    private SeriesPlan plan() {
        if (observed.isEmpty()) {
            throw new BadInput(fit.at(), "this fit has no observe line", "Add one: observe quantity: column, sd: e");
        }
        RowNames names = fit.rowNames();
        observed.forEach(each -> check(each, names));
        Set<String> observedColumns = columnsOf(observed.stream().map(Fit.Observe::value), names);
        Dataset data = read(names, observedColumns);
        long seed = Planner.seedOf(fit.statements());
        Observed binned = Observed.of(List.of(data), Statement.last(fit.statements(), BinLine.class), seed);
        warnings.addAll(binned.warnings());
        List<double[]> seen =
                observed.stream().map(each -> values(each, data, names)).toList();
        SeriesCutter cutter = new SeriesCutter(
                line,
                data,
                Statement.last(fit.model().statements(), Model.StartTime.class)
                        .map(start -> names.overColumns(start.value(), "the start time", start.at())
                                .evaluate(leaf -> Double.NaN))
                        .orElse(0.0));
        cutter.checkSpacing(
                !Collections.disjoint(columnsOf(Stream.of(data.line().where()), names), observedColumns));
        List<SeriesRows> series = cutter.series(row -> IntStream.range(0, seen.size())
                .allMatch(k -> observed.get(k).law() != ObservationLaw.EXACT || !Double.isNaN(seen.get(k)[row])));
        long values = seen.stream()
                        .flatMapToDouble(Arrays::stream)
                        .filter(Double::isFinite)
                        .count()
                - series.size()
                        * observed.stream()
                                .filter(each -> each.law() == ObservationLaw.EXACT)
                                .count();
        if (series.isEmpty() || values <= fit.free().size()) {
            throw new BadInput(
                    data.line().at(),
                    "this fit has " + Prose.count(Math.max(0, values), "value") + " to go by, which is too few for "
                            + Prose.count(fit.free().size(), "parameter"),
                    "Give it more rows. The first row of a state that is seen exactly does not count.");
        }
        SeriesModels models = new SeriesModels(fit, data, series, seen);
        SeriesModel model = models.withNoise();
        model.first().planned().warnings().stream()
                .filter(text -> text.contains(": skipped "))
                .forEach(warnings::add);
        Model lines = model.first().planned().variantModel().model();
        Optional<SeriesModel> noiseFree = Optional.empty();
        String obstacle = "the model has no noise";
        if (!lines.all(Model.Noise.class).isEmpty()
                || !lines.all(Model.PoissonNoise.class).isEmpty()) {
            try {
                noiseFree = Optional.of(models.withoutNoise());
                obstacle = "without noise the model cannot give every row";
            } catch (BadInput refused) {
                obstacle = "without noise " + refused.problems().get(0).cause();
            }
        }
        return new SeriesPlan(
                fit, binned, cutter.axis(), seen, model, noiseFree, obstacle, List.copyOf(warnings), seed);
    }

    private void check(Fit.Observe each, RowNames names) {
        each.checkValue(names, fit.table());
        if (names.has(each.quantity().name())) {
            throw new BadInput(
                    each.at(),
                    "'" + each.quantity() + "' comes from the data",
                    "Name the model's quantity first: observe quantity: column");
        }
        if (each.law() != ObservationLaw.EXACT) {
            if (each.spread() instanceof Constant spread
                    && !(spread.value() > 0)
                    && each.law() != ObservationLaw.POISSON) {
                throw new BadInput(
                        each.at(),
                        (each.law().counts() ? "size:" : "sd:") + " must be above 0",
                        each.law().counts() ? "" : "For a state that is seen exactly, leave it out.");
            }
        } else if (state(each).isEmpty()
                || observed.stream()
                                .filter(other -> other.quantity().equals(each.quantity()))
                                .count()
                        > 1) {
            throw new BadInput(
                    each.at(),
                    "only a state can be seen exactly, and only once",
                    "Give sd:, or turn the column into the state: observe x: exp(column)");
        } else if (line.from() != null) {
            throw new BadInput(
                    line.at(),
                    "from: cannot go with a state that is seen exactly, which starts from its first row",
                    "If the state at that time is known, give each series a first row that holds it. Then leave out from:.");
        }
    }

    private Optional<Model.State> state(Fit.Observe each) {
        return fit.model().all(Model.State.class).stream()
                .filter(state -> state.name().equals(each.quantity().name()))
                .findFirst();
    }

    /** A row with a gap in what is observed, or in what feeds the model, keeps its place in time. */
    private Dataset read(RowNames names, Set<String> observedColumns) {
        ColumnUses uses = ColumnUses.in(fit.statements());
        Inputs inputs = new Inputs(names);
        inputs.replaced(fit.statements());
        observed.forEach(each -> inputs.replaced(each.spread()));
        uses.gaps().addAll(observedColumns);
        uses.gaps().addAll(columnsOf(inputs.found().keySet().stream(), names));
        uses.gaps().removeAll(columnsOf(Stream.ofNullable(line.time()), names));
        uses.gaps().remove(line.by());
        uses.labels().add(line.by());
        Dataset data = Dataset.read(fit.table(), names, uses);
        return line.time() == null ? data : data.keepingFinite(line.time(), line.at());
    }

    private Set<String> columnsOf(Stream<Expr> written, RowNames names) {
        return written.flatMap(e -> names.overColumns(e, "this", line.at()).find(Symbol.class).stream())
                .map(Symbol::name)
                .collect(Collectors.toSet());
    }

    private double[] values(Fit.Observe each, Dataset data, RowNames names) {
        double[] values = data.values(each.value(), each.at()).clone();
        List<double[]> cells = columnsOf(Stream.of(each.value()), names).stream()
                .map(name -> data.values(Exprs.symbol(name), each.at()))
                .toList();
        Optional<Model.State> state = state(each).filter(found -> each.law() == ObservationLaw.EXACT);
        IntStream.Builder gaps = IntStream.builder();
        for (int n = 0; n < values.length; n++) {
            int row = n;
            double value = values[row];
            if (!Double.isFinite(value) || cells.stream().anyMatch(column -> Double.isNaN(column[row]))) {
                values[row] = Double.NaN;
                gaps.add(row);
            } else if (each.law().counts()
                    && (value < 0 || Math.abs(value - Math.rint(value)) > 1e-9 * Math.max(1, value))) {
                throw new BadInput(
                        each.at(),
                        each.value() + " is " + Decimals.brief(value) + " in " + data.place(row)
                                + ", and a count must be a whole number of 0 or more",
                        "Round it, or use sd:.");
            } else if (state.filter(found -> (found.low() instanceof Constant low && value < low.value())
                            || (found.high() instanceof Constant high && value > high.value()))
                    .isPresent()) {
                throw new BadInput(
                        each.at(),
                        each.value() + " is " + Decimals.brief(value) + " in " + data.place(row)
                                + ", outside the domain of " + each.quantity(),
                        "Check its unit, or leave out such rows.");
            }
        }
        int[] missing = gaps.build().toArray();
        if (missing.length > 0 && observed.size() == 1) {
            warnings.add(each.value() + " has no finite value in " + Prose.count(missing.length, "row") + ", first in "
                    + data.place(missing[0]) + ". They count as gaps.");
        }
        return values;
    }
}
