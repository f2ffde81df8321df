package driftlab.run;

import driftlab.experiment.Case;
import driftlab.experiment.Column;
import driftlab.experiment.Job;
import driftlab.experiment.Timing;
import driftlab.expr.Call;
import driftlab.expr.Form;
import driftlab.kernel.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Short runs that inform the real one. Their seed is derived from its seed, so they repeat exactly but share no path. */
record Pilot(Job job, int variant, LocalEngine engine) {
    /** What a pilot found of one column at one point. */
    record Finding(int point, Column column, double order, Moments moments, Bias ofMean, Bias ofSpread, long failed) {}

    Case subject() {
        return job.cases().get(variant);
    }

    /** The standard error that the real run will have. */
    double standardError(Finding finding) {
        return finding.moments().sd() / Math.sqrt((double) subject().paths()[finding.point()]);
    }

    long mostPaths() {
        return Arrays.stream(subject().paths()).max().orElseThrow();
    }

    /** Runs a number of paths at each point, and returns the results of those that had any. */
    List<PointResult> run(Timing timing, long[] paths, List<Column> columns, String purpose) {
        Case full = subject();
        Case trial = new Case(
                full.name(), full.dynamics(), full.scheme(), full.parameters(), timing, columns, List.of(), 0, paths);
        Job small = new Job(Seeds.ofStream(job.seed(), "pilot " + purpose), job.design(), List.of(trial), false);
        Merger merger = new Merger(small, index -> List.of(), Listener.NONE);
        engine.run(small, new Blocks(small), steps -> {}, merger);
        return merger.points().get(0);
    }

    /** Estimates the bias of each measure, and of each recorded quantity at the end and on average. */
    List<Finding> biases(Timing timing, List<Integer> points, long paths) {
        List<Column> columns = Stream.concat(
                        subject().columns().stream().map(column -> Column.unlisted(column.name(), column.value())),
                        subject().recorded().stream()
                                .filter(quantity -> !quantity.value().contains(Call.class::isInstance))
                                .flatMap(quantity -> Stream.of(Form.LAST, Form.TIME_AVERAGE)
                                        .map(form -> Column.unlisted(
                                                form.spelling() + "(" + quantity.name() + ")",
                                                Call.of(form, quantity.value())))))
                .map(Column::withStepError)
                .toList();
        if (columns.isEmpty()) {
            return List.of();
        }
        long[] counts = new long[job.design().size()];
        points.forEach(point -> counts[point] = paths);
        List<PointResult> results = run(timing, counts, columns, "step");
        List<Finding> findings = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            double order = Accuracy.weakOrder(subject(), columns.get(c).value());
            for (PointResult result : order > 0 ? results : List.<PointResult>of()) {
                findings.add(new Finding(
                        result.point(),
                        columns.get(c),
                        order,
                        result.column(c),
                        Bias.of(result.tally(), c, order),
                        Bias.ofSpread(result.tally(), c, order),
                        result.failed()));
            }
        }
        return findings;
    }
}
