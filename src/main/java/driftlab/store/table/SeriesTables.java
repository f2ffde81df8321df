package driftlab.store.table;

import driftlab.data.read.ColumnKind;
import driftlab.fit.filter.FilteredPath;
import driftlab.fit.series.Autocorrelation;
import driftlab.fit.series.SeriesPlan;
import driftlab.fit.series.SeriesResult;
import driftlab.fit.series.SeriesRows;
import driftlab.support.SerialDates;
import java.util.List;
import java.util.stream.Stream;

/** The tables of a fit to series. */
public final class SeriesTables {
    private SeriesTables() {}

    public static void write(SeriesResult result, TableSink sink) {
        DataTables.write(result.findings(), result.heldOut(), sink);
        paths(result, false, sink);
        paths(result, true, sink);
        try (TableWriter table = sink.table("autocorrelation.csv", List.of("quantity", "lag", "value", "pairs"))) {
            List<String> names =
                    List.copyOf(result.plan().model().first().followed().keySet());
            for (int k = 0; k < result.autocorrelations().size(); k++) {
                Autocorrelation each = result.autocorrelations().get(k);
                for (int lag = 1; lag <= each.values().length; lag++) {
                    table.text(names.get(k))
                            .count(lag)
                            .number(each.values()[lag - 1])
                            .count((long) each.pairs()[lag - 1])
                            .endRow();
                }
            }
        }
        DataTables.write(result.plan().data(), sink);
    }

    private static void paths(SeriesResult result, boolean ahead, TableSink sink) {
        SeriesPlan plan = result.plan();
        boolean hasLabels = !plan.line().by().isEmpty();
        boolean hasDates = plan.axis().kind() == ColumnKind.DATE;
        List<String> header = Stream.of(
                        hasLabels ? "series" : "",
                        "t",
                        hasDates ? "date" : "",
                        "quantity",
                        "mean",
                        "low",
                        "high",
                        ahead ? "" : "observed",
                        ahead ? "" : "residual")
                .filter(name -> !name.isEmpty())
                .toList();
        List<String> names = List.copyOf(plan.model().first().followed().keySet());

        try (TableWriter table = sink.table(ahead ? "forecast.csv" : "filtered.csv", header)) {
            for (int n = 0; n < result.paths().size(); n++) {
                SeriesRows series = plan.model().members().get(n).rows();
                FilteredPath path = result.paths().get(n);
                double[] times = ahead ? series.forecastTimes() : series.times();
                for (int k = 0; k < names.size(); k++) {
                    for (int row = 0, at = ahead ? series.rows().length : 0; row < times.length; row++, at++) {
                        if (hasLabels) {
                            table.text(series.label());
                        }
                        table.number(times[row]);
                        if (hasDates) {
                            table.text(SerialDates.text(
                                    ahead
                                            ? plan.axis().shown(times[row])
                                            : plan.axis().written()[series.rows()[row]]));
                        }
                        table.text(names.get(k))
                                .number(path.mean()[k][at])
                                .number(path.low()[k][at])
                                .number(path.high()[k][at]);
                        if (!ahead) {
                            boolean isSeen = k < plan.seen().size();
                            table.number(isSeen ? plan.seen().get(k)[series.rows()[row]] : Double.NaN)
                                    .number(isSeen ? path.residuals()[k][at] : Double.NaN);
                        }
                        table.endRow();
                    }
                }
            }
        }
    }
}
