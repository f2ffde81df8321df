package driftlab.store.table;

import driftlab.experiment.Plan;
import driftlab.experiment.TableHeaders;
import driftlab.expr.Form;
import driftlab.results.PointReader;
import driftlab.results.PointResult;
import driftlab.results.RareEstimate;
import driftlab.results.Results;
import driftlab.results.Sensitivity;
import driftlab.results.VariantResults;
import driftlab.statistics.Moments;
import driftlab.statistics.SeriesMoments;
import driftlab.statistics.SobolIndices;
import java.util.Arrays;
import java.util.List;

/** Writes the tables of finished results. Rows go by variant, and then by point. */
public final class Tables {
    public static final String SUMMARY = "summary.csv";
    public static final String PATHS = "paths.csv";
    public static final String SERIES = "series.csv";
    public static final String TRAJECTORIES = "trajectories.csv";
    public static final String FIELDS = "fields.csv";
    public static final String FIELD_PATHS = "field-paths.csv";
    public static final String OVERALL = "overall.csv";
    public static final String SENSITIVITY = "sensitivity.csv";
    public static final String ESTIMATES = "estimates.csv";

    /** Writes the rows of one point, each of which starts with the cells {@code lead}. */
    private interface PointRows {
        void write(TableWriter table, PointCells lead, VariantResults variant, PointReader point);
    }

    private final Results results;
    private final Plan plan;
    private final TableSink sink;
    private final int measures;
    private final int[] records;

    private Tables(Results results, TableSink sink) {
        this.results = results;
        this.sink = sink;
        plan = results.plan();
        measures = plan.measureNames().size();
        records = plan.records(false);
    }

    /** Writes all but the paths table, which {@link PathsTable} writes during the run. */
    public static void write(Results results, TableSink sink) {
        new Tables(results, sink).writeAll();
    }

    private void writeAll() {
        byPoint(SUMMARY, TableHeaders.summary(plan), this::summary);
        if (records.length > 0) {
            byPoint(SERIES, TableHeaders.series(plan), this::series);
        }
        if (plan.records(true).length > 0) {
            byPoint(FIELDS, TableHeaders.fields(plan), new FieldTables(plan)::statistics);
            byPoint(FIELD_PATHS, TableHeaders.fieldPaths(plan), new FieldTables(plan)::paths);
        }
        if (records.length > 0 && plan.job().problems().get(0).keep() > 0) {
            byPoint(TRAJECTORIES, TableHeaders.trajectories(plan), this::trajectories);
        }
        if (!plan.overallNames().isEmpty()) {
            overall();
        }
        if (!results.variants().get(0).sensitivities().isEmpty()) {
            sensitivity();
        }
    }

    private void sensitivity() {
        try (TableWriter table = sink.table(SENSITIVITY, TableHeaders.sensitivity(plan))) {
            for (VariantResults variant : results.variants()) {
                for (Sensitivity each : variant.sensitivities()) {
                    for (int i = 0; i < each.parameters().size(); i++) {
                        if (plan.hasVariants()) {
                            table.text(variant.problem().name());
                        }
                        table.text(each.quantity()).text(each.parameters().get(i));
                        SobolIndices own = each.indices().get(i);
                        List.of(own.firstOrder(), own.totalOrder())
                                .forEach(share -> table.number(share.estimate())
                                        .number(share.low())
                                        .number(share.high()));
                        table.endRow();
                    }
                }
            }
        }
    }

    private void byPoint(String file, List<String> header, PointRows rows) {
        try (TableWriter table = sink.table(file, header)) {
            for (VariantResults variant : results.variants()) {
                for (int point = 0; point < variant.points().size(); point++) {
                    PointReader reader = variant.at(point);
                    rows.write(
                            table, PointCells.of(plan, variant.problem(), point, reader.parameters()), variant, reader);
                }
            }
        }
    }

    private void summary(TableWriter table, PointCells lead, VariantResults variant, PointReader point) {
        PointResult result = point.result();
        table.lead(lead).count(result.paths()).count(result.failed());
        for (int measure = 0; measure < measures; measure++) {
            Moments m = result.column(measure);
            table.count(m.count()).number(m.mean()).number(m.sd()).number(m.se());
            table.number(m.min()).number(m.max());
        }
        for (int line = 0; line < variant.readout().rare().size(); line++) {
            RareEstimate rare = variant.rare(line, result.point());
            table.number(rare.probability()).number(rare.standardError());
        }
        variant.readout().derived().forEach(quantity -> table.number(point.value(quantity)));
        table.endRow();
    }

    private void series(TableWriter table, PointCells lead, VariantResults variant, PointReader point) {
        SeriesMoments series = point.result().series();
        int[] rows = Arrays.stream(records).map(point.layout()::first).toArray();
        double[] times = point.times();
        for (int time = 0; time < times.length; time++) {
            table.lead(lead).number(times[time]);
            for (int quantity : rows) {
                table.number(series.statistic(Form.COUNT, time, quantity));
                table.number(series.statistic(Form.MEAN, time, quantity));
                table.number(series.statistic(Form.SD, time, quantity));
            }
            table.endRow();
        }
    }

    private void trajectories(TableWriter table, PointCells lead, VariantResults variant, PointReader point) {
        List<double[][]> kept = point.result().trajectories();
        int[] rows = Arrays.stream(records).map(point.layout()::first).toArray();
        double[] times = point.times();
        for (int path = 0; path < kept.size(); path++) {
            for (int time = 0; time < times.length; time++) {
                table.lead(lead).count(path).number(times[time]);
                for (int row : rows) {
                    table.number(kept.get(path)[row][time]);
                }
                table.endRow();
            }
        }
    }

    private void overall() {
        try (TableWriter table = sink.table(OVERALL, TableHeaders.overall(plan))) {
            for (VariantResults variant : results.variants()) {
                if (plan.hasVariants()) {
                    table.text(variant.problem().name());
                }
                for (int line = 0; line < plan.overallNames().size(); line++) {
                    table.number(variant.overall(line));
                }
                table.endRow();
            }
        }
    }
}
