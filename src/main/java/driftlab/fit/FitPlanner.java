package driftlab.fit;

import static driftlab.expr.Exprs.ZERO;

import driftlab.data.BinLine;
import driftlab.data.ColumnUses;
import driftlab.data.DataLine;
import driftlab.data.Dataset;
import driftlab.data.Observed;
import driftlab.data.RowNames;
import driftlab.experiment.Experiment;
import driftlab.experiment.Planner;
import driftlab.experiment.VariantModel;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns a declared fit into a plan: it reads the data, and finds every error that can be found without searching. */
public final class FitPlanner {
    private final Fit fit;
    private final Fit.Observe observe;
    private final List<Fit.Estimate> free;
    private final long seed;

    private FitPlanner(Fit fit) {
        this.fit = fit;
        observe = only(Fit.Observe.class, "observe quantity: column, sd: e");
        free = fit.free();
        seed = Planner.seedOf(fit.statements());
    }

    public static FitPlan plan(Fit fit) {
        return new FitPlanner(fit).plan();
    }

    private FitPlan plan() {
        DataLine line = fit.table();
        refuseLinesOfSeries();
        RowNames names = fit.rowNames();
        Inputs inputs = new Inputs(names);
        List<Statement> lines = inputs.replaced(fit.statements());
        Expr sd = inputs.replaced(observe.spread());
        List<String> inputNames = List.copyOf(inputs.found().values());
        VariantModel variantModel = variantModel(lines, inputNames, line);
        observe.checkValue(names, line);
        Predictor predictor = Predictors.of(variantModel, observe, sd, free, inputNames);

        Dataset data = Dataset.read(line, names, ColumnUses.in(fit.statements()));
        for (Expr e : Stream.concat(Stream.of(observe.value()), inputs.found().keySet().stream())
                .toList()) {
            data = data.keepingFinite(e, observe.at());
        }
        List<double[]> probes = StartingPoints.of(predictor, seed);
        data = Feasibility.withRoom(data, observations(data, inputs), predictor, probes);
        Observations rows = observations(data, inputs);
        checkSize(rows, line);
        predictor = predictor.over(rows.values());
        Feasibility.check(data, rows, predictor, probes, fit.at());

        List<Input> all = new ArrayList<>();
        inputs.found()
                .forEach((e, name) -> all.add(new Input(name, e, rows.inputs().get(all.size()))));
        return new FitPlan(
                fit,
                Observed.of(List.of(data), bins(all), seed),
                lines,
                List.copyOf(all),
                rows.values(),
                predictor,
                seed);
    }

    private Observations observations(Dataset data, Inputs inputs) {
        return new Observations(
                inputs.found().keySet().stream()
                        .map(e -> data.values(e, fit.at()))
                        .toList(),
                data.values(observe.value(), observe.at()));
    }

    private VariantModel variantModel(List<Statement> lines, List<String> inputs, DataLine data) {
        List<Statement> statements = new ArrayList<>(lines);
        List<Experiment.Axis> varied = new ArrayList<>();
        for (String input : inputs) {
            statements.add(new Model.Parameter(input, ZERO, data.at()));
            varied.add(new Experiment.Axis(new Symbol(input, data.at()), new double[1]));
        }
        for (Fit.Estimate each : free) {
            if (inputs.contains(each.name())) {
                throw new BadInput(each.at(), "'" + each.name() + "' comes from the data", "Estimate a parameter.");
            }
            varied.add(new Experiment.Axis(new Symbol(each.name(), each.at()), new double[1]));
        }
        statements.add(new Experiment.Sweep(varied, fit.at()));
        return VariantModel.of(new Experiment(fit.name(), fit.model(), statements, fit.at()), "", List.of());
    }

    private void refuseLinesOfSeries() {
        if (observe.law() != ObservationLaw.NORMAL) {
            throw new BadInput(
                    observe.at(),
                    "'observe' needs 'sd:' in a fit of the long-run law",
                    "Write: observe quantity: column, sd: e. Exact values and counts need a series line.");
        }
        for (Statement line : fit.statements()) {
            if (line instanceof Model.Noise
                    || line instanceof Model.PoissonNoise
                    || line instanceof Model.NoNoise
                    || line instanceof Model.Correlate
                    || line instanceof Model.Boundary
                    || line instanceof Experiment.Initial) {
                throw new BadInput(
                        line.at(),
                        "only a fit to series can change its model's noise, rules or initial values",
                        "Put this line in the model, or add a series line.");
            }
        }
    }

    private void checkSize(Observations rows, DataLine line) {
        int fewest = 2 * free.size() + 4;
        if (rows.size() < fewest) {
            throw new BadInput(
                    line.at(),
                    "this fit needs at least " + fewest + " rows, as half are held out, but has " + rows.size(),
                    "Give it more rows, or estimate fewer parameters.");
        }
        if (rows.inputs().size() > InputGrid.MOST_INPUTS && !rows.hasAtMost(Limit.FIT_LAWS.value())) {
            Limit.FIT_LAWS.check(rows.size(), line.at(), "Round the inputs, or combine them with define.");
        }
    }

    private Optional<BinLine> bins(List<Input> inputs) {
        return Statement.last(fit.statements(), BinLine.class)
                .or(() -> inputs.size() == 1
                        ? Optional.of(new BinLine(observe.value(), inputs.get(0).written(), 0, Map.of(), observe.at()))
                        : Optional.empty());
    }

    private <T extends Statement> T only(Class<T> kind, String usage) {
        if (fit.all(kind).size() > 1) {
            throw new BadInput(
                    fit.all(kind).get(1).at(),
                    "a fit takes one line of this kind",
                    "Keep one, declare a second fit, or add a series line.");
        }
        return Statement.last(fit.statements(), kind)
                .orElseThrow(() -> new BadInput(
                        fit.at(),
                        "this fit has no " + usage.substring(0, usage.indexOf(' ')) + " line",
                        "Add one: " + usage));
    }
}
