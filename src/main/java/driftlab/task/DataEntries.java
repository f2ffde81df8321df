package driftlab.task;

import static driftlab.expr.Exprs.symbol;

import driftlab.data.Bins;
import driftlab.data.Dataset;
import driftlab.data.Observed;
import driftlab.support.Decimals;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** The data that went into a result, as its manifest shows them. */
final class DataEntries {
    private DataEntries() {}

    /** The entries of the manifest's plan. */
    static Map<String, Object> ofPlan(Observed observed) {
        Map<String, Object> files = new LinkedHashMap<>();
        Map<String, Object> others = new LinkedHashMap<>();
        for (Dataset data : observed.sets()) {
            Map<String, Object> names = new LinkedHashMap<>();
            data.line().allColumns().forEach((name, column) -> names.put(name.name(), "column " + column));
            data.names()
                    .defined()
                    .forEach(name ->
                            names.put(name, data.overColumns(symbol(name)).toString()));
            Map<String, Object> file = new LinkedHashMap<>();
            data.hashes().forEach((each, hash) -> {
                if (file.isEmpty()) {
                    file.put("file", each.written());
                    file.put("sha256", hash);
                } else {
                    others.put(
                            "dataFile " + each.written(),
                            new TreeMap<>(Map.of("file", each.written(), "sha256", hash)));
                }
            });
            file.put("read", data.table().form());
            file.put("names", names);
            if (!data.line().where().is(1)) {
                file.put("where", data.overColumns(data.line().where()).toString());
            }
            ManifestEntries.putIfAny(
                    file,
                    "skipped",
                    data.table().skips().stream().map(String::valueOf).toList());
            files.put(files.isEmpty() ? "data" : "data" + (files.size() + 1), file);
        }
        files.putAll(others);
        Bins bins = observed.bins();
        if (bins != null) {
            files.put("bins", bins.line().y() + " by " + bins.line().x() + ", width " + Decimals.exact(bins.width()));
        }
        return files;
    }

    static Map<String, Object> counts(Observed observed) {
        Map<String, Object> counts = new LinkedHashMap<>();
        if (!observed.sets().isEmpty()) {
            counts.put("rowsUsed", observed.rowsUsed());
            counts.put("rowsSkipped", observed.rowsSkipped());
        }
        return counts;
    }
}
