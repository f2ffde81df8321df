package driftlab.store.table;

import driftlab.experiment.Plan;
import driftlab.results.Accuracy;
import driftlab.results.Results;
import driftlab.results.SampleCheck;
import driftlab.statistics.ParetoTail;
import driftlab.support.Decimals;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes accuracy.csv: a row for each statistic of each quantity at each point. */
public final class AccuracyTable {
    public static final String FILE = "accuracy.csv";

    private static final List<String> COLUMNS = List.of(
            "quantity",
            "statistic",
            "t",
            "value",
            "se",
            "verdict",
            "bias",
            "biasAtLeast",
            "biasAtMost",
            "allowed",
            "order",
            "reruns",
            "tail",
            "paretoShape",
            "exact");

    private record Key(int variant, int point, String quantity) {}

    private AccuracyTable() {}

    public static void write(Results results, TableSink sink) {
        Accuracy accuracy = results.accuracy();
        if (accuracy.findings().isEmpty()) {
            return;
        }
        Plan plan = results.plan();
        Map<Key, SampleCheck> samples = new HashMap<>();
        accuracy.samples()
                .forEach(each -> samples.put(
                        new Key(each.variant(), each.point(), each.column().name()), each));
        List<String> lead = plan.hasVariants() ? List.of("point", "variant") : List.of("point");
        try (TableWriter table =
                sink.table(FILE, Stream.concat(lead.stream(), COLUMNS.stream()).toList())) {
            for (Accuracy.Finding finding : accuracy.findings()) {
                table.number(finding.point() < 0 ? Double.NaN : finding.point());
                if (plan.hasVariants()) {
                    table.text(plan.job().problems().get(finding.variant()).name());
                }
                bias(table, finding);
                boolean isMean = finding.label().statistic().equals("mean");
                sample(
                        table,
                        isMean
                                ? samples.get(new Key(
                                        finding.variant(),
                                        finding.point(),
                                        finding.label().quantity()))
                                : null);
                table.endRow();
            }
        }
    }

    private static void bias(TableWriter table, Accuracy.Finding finding) {
        Accuracy.Bias bias = finding.bias();
        table.text(finding.label().quantity())
                .text(finding.label().statistic())
                .number(finding.label().time());
        table.number(Decimals.round(finding.value(), 8))
                .number(rough(finding.standardError()))
                .text(finding.verdict().words());
        DoubleStream.of(
                        bias.value(),
                        bias.least(),
                        bias.most(),
                        finding.allowed(),
                        bias.least() > 0 ? bias.order() : Double.NaN)
                .forEach(value -> table.number(rough(value)));
        table.count(finding.reruns());
    }

    private static void sample(TableWriter table, @Nullable SampleCheck check) {
        ParetoTail tail = check == null ? null : check.tail();
        table.text(check == null || tail == null ? "" : check.heavy() ? "heavy" : "light");
        table.number(tail == null ? Double.NaN : rough(tail.shape()));
        table.number(check == null || !check.column().isAsked() ? Double.NaN : Decimals.round(check.exact(), 6));
    }

    private static double rough(double value) {
        return Double.isFinite(value) ? Decimals.round(value, 3) : Double.NaN;
    }
}
