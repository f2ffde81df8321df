package driftlab.report;

import static driftlab.expr.Exprs.symbol;

import driftlab.data.Bins;
import driftlab.data.ConfidenceInterval;
import driftlab.data.Dataset;
import driftlab.data.Features;
import driftlab.data.Observed;
import driftlab.data.read.SkippedRows;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What there is to say of the data that were read. */
public final class DataDescription {
    private DataDescription() {}

    /** A line for each file, for each skip that was asked for, and for each feature. */
    public static List<String> findings(Observed observed) {
        List<String> lines = new ArrayList<>();
        for (Dataset data : observed.sets()) {
            lines.add(data.account());
            data.table().skips().stream()
                    .filter(SkippedRows.Skip::asked)
                    .forEach(skip -> lines.add("Skipped " + skip + "."));
        }
        Bins bins = observed.bins();
        if (bins != null && !observed.features().isEmpty()) {
            lines.add(
                    "From the bins of " + bins.line().y() + " by " + bins.line().x() + ": "
                            + observed.features().values().stream()
                                    .map(each -> each.name() + " = " + each.text())
                                    .collect(Collectors.joining(", "))
                            + ".");
        }
        return lines;
    }

    static List<Topic> topics(Observed observed) {
        List<Topic> topics = new ArrayList<>();
        for (Dataset data : observed.sets()) {
            List<String> lines = new ArrayList<>(List.of(data.account()));
            data.table().skips().forEach(skip -> lines.add("Skipped " + skip + "."));
            lines.add(data.line().allColumns().entrySet().stream()
                    .map(column -> column.getKey() + " is column " + column.getValue())
                    .collect(Collectors.joining(", ", "", ".")));
            data.names().defined().forEach(name -> lines.add(name + " = " + data.overColumns(symbol(name))));
            data.hashes()
                    .forEach((file, hash) -> lines.add(
                            "SHA-256" + (data.hashes().size() > 1 ? " of " + file.written() : "") + ": " + hash));
            topics.add(new Topic("Data", lines));
        }
        Bins bins = observed.bins();
        if (bins != null) {
            topics.add(new Topic(
                    "Bins",
                    List.of(bins.line().y() + " by " + bins.line().x() + ", in " + Prose.count(bins.count(), "bin")
                            + " of width " + Decimals.exact(bins.width()) + ".")));
        }
        return topics;
    }

    static void write(Observed observed, Page page) {
        if (observed.sets().isEmpty()) {
            return;
        }
        page.section("Data");
        page.topics(topics(observed));
        Bins bins = observed.bins();
        if (bins != null && !observed.features().isEmpty()) {
            page.table(
                    List.of("feature", "estimate", "low", "high"),
                    observed.features().values().stream()
                            .map(DataDescription::cells)
                            .toList());
            List<String> meanings = new ArrayList<>();
            observed.features()
                    .forEach((feature, value) -> meanings.add(value.name() + " is "
                            + feature.meaning(bins.line().x(), bins.line().y()) + "."));
            meanings.add("The 95% intervals come from " + Prose.count(Features.RESAMPLES, "resample")
                    + " of blocks of rows.");
            page.list(meanings);
        }
    }

    static List<String> cells(ConfidenceInterval value) {
        return Stream.concat(
                        Stream.of(value.name()),
                        Stream.of(value.estimate(), value.low(), value.high())
                                .map(each -> Double.isNaN(each) ? "missing" : value.rounded(each)))
                .toList();
    }
}
