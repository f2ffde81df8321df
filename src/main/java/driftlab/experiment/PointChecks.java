package driftlab.experiment;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;

import driftlab.equation.Equation;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.source.Position;
import driftlab.source.Problems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Checks the values at every point of a design. Each check reports the first point at which it fails. */
final class PointChecks {

    private final VariantModel variantModel;
    private final List<PointCheck> premises;
    private final List<PointCheck> checks;

    /** The model, the columns and the records are those of one size. */
    PointChecks(
            VariantModel variantModel,
            Equation equation,
            Readout readout,
            List<Column> columns,
            List<Experiment.Recorded> recorded,
            Timing timing) {
        this.variantModel = variantModel;
        ModelChecks model = new ModelChecks(variantModel, equation);
        premises = new ArrayList<>(model.premises().toList());
        checks = new ArrayList<>(model.others().toList());
        Statement.last(variantModel.statements(), Experiment.Time.class).ifPresent(line -> {
            checks.add(PointCheck.positive(
                    timing.duration(),
                    timing.start() == 0 ? "the end time" : "the time from the start to the end",
                    line.at()));
            if (timing.hasStep() && !timing.isExact()) {
                checks.add(PointCheck.positive(timing.step(), "the step", line.at()));
                model.stepWithinCorrelationTimes(timing.step(), line.at()).forEach(checks::add);
            }
        });
        Position fallback = variantModel.model().at();
        columns.forEach(column -> model.draws(
                        column.value(),
                        variantModel
                                .lineOf(column.name(), Experiment.Measure.class)
                                .orElse(fallback))
                .forEach(checks::add));
        recorded.forEach(line -> model.draws(line.value(), line.at()).forEach(checks::add));
        SdeProblem.measureCalls(columns, recorded)
                .forEach(call -> addMeasure(
                        call,
                        Exprs.number(timing.start()),
                        timing.until(),
                        call.at().orElse(fallback)));
        Stream.concat(readout.quantities().stream().map(Quantity::formula), readout.overalls().stream())
                .flatMap(e -> e.find(Call.class).stream())
                .filter(call -> call.form() == Form.QUANTILE
                        && !call.argument(1).contains(node -> node instanceof Call || Reference.OVERALL.matches(node)))
                .forEach(call -> checks.add(PointCheck.between(
                        call.argument(1),
                        ZERO,
                        ONE,
                        "a quantile's probability",
                        "Give a number from 0 to 1.",
                        call.at())));
    }

    void run(Design design, int[] points) {
        run(design, points, design::at);
    }

    /** Throws at the first check that the first point fails, and changes nothing. */
    void runOnce(Design design) {
        Map<String, Double> parameters = variantModel.parameters().given(design.at(0));
        Stream.concat(premises.stream(), checks.stream())
                .forEach(check -> check.at(parameters, () -> " at " + design.values(0)));
    }

    /** The same with other values than the design's. */
    void run(Design design, int[] points, IntFunction<Map<String, Double>> fixed) {
        Problems problems = new Problems();
        for (int point : points) {
            Map<String, Double> parameters = variantModel.parameters().given(fixed.apply(point));
            Predicate<PointCheck> fails =
                    check -> !problems.collect(() -> check.at(parameters, () -> variantModel.place(design, point)));
            if (premises.removeIf(fails)) {
                checks.clear();
            }
            checks.removeIf(fails);
        }
        problems.throwIfAny();
    }

    /** The points among these at which each warn line holds, by the line's place among them. */
    List<int[]> warned(Design design, int[] points) {
        return variantModel.model().all(Model.Warn.class).stream()
                .map(line -> variantModel.atPoints(line.condition(), "the warning", line.at()))
                .map(condition -> Arrays.stream(points)
                        .filter(point ->
                                condition.evaluate(variantModel.parameters().given(design.at(point))) != 0)
                        .toArray())
                .toList();
    }

    private void addMeasure(Call call, Expr start, Expr end, Position at) {
        // A time such as 3 * 0.1 passes the end time 0.3 by rounding alone.
        Expr latest = Exprs.add(end, multiply(1e-15, Exprs.abs(end)));
        for (Expr time : call.times()) {
            checks.add(PointCheck.between(
                    time,
                    start,
                    latest,
                    "the time in " + call.form().spelling() + "()",
                    "Measure between " + start + " and the end time, or run for longer.",
                    at));
        }
        if (call.option("from").isPresent() || call.option("until").isPresent()) {
            checks.add(PointCheck.positive(
                    subtract(
                            call.option("until").orElse(end),
                            call.option("from").orElse(start)),
                    "the time between from: and until:",
                    at));
        }
        call.option("lasting")
                .ifPresent(time -> checks.add(
                        PointCheck.between(time, ZERO, INFINITY, "lasting:", "Give a time of 0 or more.", at)));
        call.option("factor")
                .ifPresent(factor -> checks.add(
                        PointCheck.between(factor, ONE, INFINITY, "the factor", "Give a factor of 1 or more.", at)));
    }
}
