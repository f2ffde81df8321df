package driftlab.store.table;

import driftlab.data.Bins;
import driftlab.data.ConfidenceInterval;
import driftlab.data.Observed;
import driftlab.data.SampleValues;
import driftlab.fit.FitResult;
import driftlab.fit.HeldOut;
import driftlab.fit.ParameterEstimate;
import driftlab.fit.PredictionCurve;
import java.util.Collection;
import java.util.List;
import java.util.stream.DoubleStream;

/** The tables of binned data and of fits. */
public final class DataTables {
    public static final String BINS = "bins.csv";
    public static final String FEATURES = "features.csv";

    private DataTables() {}

    public static void write(Observed observed, TableSink sink) {
        Bins bins = observed.bins();
        if (bins != null) {
            bins(bins, sink);
        }
        if (!observed.features().isEmpty()) {
            intervals(FEATURES, "feature", observed.features().values(), sink);
        }
    }

    public static void write(FitResult result, TableSink sink) {
        write(result.findings(), result.heldOut(), sink);
        result.curve().ifPresent(curve -> prediction(curve, sink));
        write(result.plan().data(), sink);
    }

    static void write(List<ParameterEstimate> findings, HeldOut held, TableSink sink) {
        intervals(
                Tables.ESTIMATES,
                "parameter",
                findings.stream().map(ParameterEstimate::interval).toList(),
                sink);
        try (TableWriter table =
                sink.table("held-out.csv", List.of("rows", "model", "noiseFree", "lead", "low", "high"))) {
            table.count(held.rows()).number(held.model()).number(held.noiseFree());
            table.number(held.gain().estimate())
                    .number(held.gain().low())
                    .number(held.gain().high())
                    .endRow();
        }
    }

    private static void intervals(String file, String key, Collection<ConfidenceInterval> rows, TableSink sink) {
        try (TableWriter table = sink.table(file, List.of(key, "estimate", "low", "high"))) {
            rows.forEach(row -> table.text(row.name())
                    .number(row.estimate())
                    .number(row.low())
                    .number(row.high())
                    .endRow());
        }
    }

    private static void bins(Bins bins, TableSink sink) {
        try (TableWriter table =
                sink.table(BINS, List.of("from", "to", "rows", "x_mean", "y_mean", "y_sd", "y_se", "y_min", "y_max"))) {
            for (int bin = 0; bin < bins.count(); bin++) {
                SampleValues y = bins.y(bin);
                table.number(bins.edge(bin, false)).number(bins.edge(bin, true)).count(y.values().length);
                DoubleStream.of(bins.x(bin).mean(), y.mean(), y.sd(), y.se(), y.quantile(0), y.quantile(1))
                        .forEach(table::number);
                table.endRow();
            }
        }
    }

    private static void prediction(PredictionCurve curve, TableSink sink) {
        List<double[]> columns = List.of(
                curve.x(), curve.mean(), curve.low(), curve.high(), curve.lawLow(), curve.lawHigh(), curve.noiseFree());
        try (TableWriter table =
                sink.table("prediction.csv", List.of("x", "mean", "low", "high", "lawLow", "lawHigh", "noiseFree"))) {
            for (int row = 0; row < curve.x().length; row++) {
                for (double[] column : columns) {
                    table.number(column[row]);
                }
                table.endRow();
            }
        }
    }
}
