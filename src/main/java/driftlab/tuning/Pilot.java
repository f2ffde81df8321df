package driftlab.tuning;

import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.square;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.symbol;

import driftlab.engine.BlockPartition;
import driftlab.engine.LocalEngine;
import driftlab.experiment.Column;
import driftlab.experiment.Job;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.Timing;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.expr.Smoothness;
import driftlab.kernel.Seeds;
import driftlab.results.BlockMerger;
import driftlab.results.PointResult;
import driftlab.results.RichardsonEstimate;
import driftlab.results.RunListener;
import driftlab.results.WeakOrder;
import driftlab.statistics.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Short runs that inform the real one. Their seed is derived from its seed, so they repeat exactly but share no path. */
record Pilot(Job job, int variant, LocalEngine engine) {
    /** A stand-in must be right to this share. */
    static final double ROUGHLY = 0.02;

    /**
     * What a pilot found of one column at one point.
     *
     * @param standIn whether it speaks for a measure that halving the step changed on no path. Such a measure, a
     *     count or a condition, may be equally wrong at both steps, so the spread over time of its states is judged.
     */
    record Finding(
            int point,
            Column column,
            double order,
            Moments moments,
            RichardsonEstimate ofMean,
            RichardsonEstimate ofSpread,
            long failed,
            boolean standIn) {}

    SdeProblem problem() {
        return job.problems().get(variant);
    }

    /** The standard error that the real run will have. */
    double standardError(Finding finding) {
        return finding.moments().sd() / Math.sqrt((double) problem().paths()[finding.point()]);
    }

    long mostPaths() {
        return Arrays.stream(problem().paths()).max().orElseThrow();
    }

    /** Runs a number of paths at each point, and returns the results of those that had any. */
    List<PointResult> run(Timing timing, long[] paths, List<Column> columns, String purpose) {
        SdeProblem full = problem();
        SdeProblem trial = new SdeProblem(
                full.name(), full.dynamics(), full.scheme(), full.parameters(), timing, columns, List.of(), 0, paths);
        Job small = new Job(Seeds.ofStream(job.seed(), "pilot " + purpose), job.design(), List.of(trial), false);
        BlockMerger merger = new BlockMerger(small, index -> List.of(), RunListener.NONE);
        engine.run(small, new BlockPartition(small), steps -> {}, merger);
        return merger.points().get(0);
    }

    /** Estimates the bias of each measure, and of each recorded quantity at the end and on average. */
    List<Finding> biases(Timing timing, List<Integer> points, long paths) {
        List<Column> asked = Stream.concat(
                        problem().columns().stream().map(column -> Column.unlisted(column.name(), column.value())),
                        problem().recorded().stream()
                                .filter(quantity -> !quantity.value().contains(Call.class::isInstance))
                                .flatMap(quantity -> Stream.of(Form.LAST, Form.TIME_AVERAGE)
                                        .map(form -> Column.unlisted(
                                                form.spelling() + "(" + quantity.name() + ")",
                                                Call.of(form, quantity.value())))))
                .toList();
        if (asked.isEmpty()) {
            return List.of();
        }
        List<String> watched = problem().equation().names().stream()
                .filter(state -> asked.stream().anyMatch(column -> mayBeBlindTo(column, state)))
                .toList();
        List<Column> columns = Stream.concat(asked.stream(), watched.stream().map(Pilot::spreadOverTime))
                .map(Column::withStepError)
                .toList();
        long[] counts = new long[job.design().size()];
        points.forEach(point -> counts[point] = paths);
        List<PointResult> results = run(timing, counts, columns, "step");
        List<Finding> findings = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            double order = WeakOrder.weakOrder(problem(), columns.get(c).value());
            boolean standIn = c >= asked.size();
            for (PointResult result : order > 0 ? results : List.<PointResult>of()) {
                if (!standIn || isBlindTo(result, asked, watched.get(c - asked.size()))) {
                    findings.add(new Finding(
                            result.point(),
                            columns.get(c),
                            order,
                            result.column(c),
                            RichardsonEstimate.of(result.tally(), c, order),
                            RichardsonEstimate.ofSpread(result.tally(), c, order),
                            result.failed(),
                            standIn));
                }
            }
        }
        return findings;
    }

    private static Column spreadOverTime(String state) {
        Expr meanSquare = Call.of(Form.TIME_AVERAGE, square(symbol(state)));
        Expr variance = subtract(meanSquare, square(Call.of(Form.TIME_AVERAGE, symbol(state))));
        // The floor lies above the rounding of that difference.
        return Column.unlisted(
                "the spread of " + state + " over time", sqrt(add(abs(variance), multiply(1e-8, meanSquare))));
    }

    private static boolean mayBeBlindTo(Column column, String state) {
        return Smoothness.mayJump(column.value(), List.of(state))
                || column.value()
                        .contains(e -> e instanceof Call call
                                && call.form().reads(Form.Reading.EVENT_COUNT)
                                && call.dependsOn(state));
    }

    private static boolean isBlindTo(PointResult result, List<Column> asked, String state) {
        Moments[] changes = result.tally().changes();
        return IntStream.range(0, asked.size())
                .anyMatch(c -> mayBeBlindTo(asked.get(c), state) && !(changes[c].max() > 0 || changes[c].min() < 0));
    }
}
