package driftlab.data;

import driftlab.expr.Expr;
import driftlab.source.BadInput;
import driftlab.source.Position;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The data of one fit or experiment, with its bins and their features.
 *
 * @param features those that the bin line names, or that plainly show
 */
public record Observed(List<Dataset> sets, @Nullable Bins bins, Map<Feature, ConfidenceInterval> features)
        implements Serializable {
    public static final Observed NONE = new Observed(List.of(), null, Map.of());

    /** Bins the data set that the line speaks of. */
    public static Observed of(List<Dataset> sets, Optional<BinLine> line, long seed) {
        Observed plain = new Observed(sets, null, Map.of());
        if (line.isEmpty()) {
            return plain;
        }
        Position at = line.get().at();
        if (sets.isEmpty()) {
            throw new BadInput(at, "there are no data to bin", "Add a line: data 'file.csv', name: 'Column'");
        }
        Dataset data = plain.owner(List.of(line.get().x(), line.get().y())).orElse(sets.get(0));
        Bins bins = new Bins(data, line.get());
        return new Observed(sets, bins, Features.of(bins, seed));
    }

    /** The first data set that gives any name in these expressions. */
    public Optional<Dataset> owner(Collection<Expr> written) {
        return sets.stream()
                .filter(set -> written.stream().anyMatch(set.names()::appearIn))
                .findFirst();
    }

    /** The value of each feature that the script has named. */
    public Map<String, Double> named() {
        Map<String, Double> values = new LinkedHashMap<>();
        if (bins != null && !bins.line().names().isEmpty()) {
            features.values().forEach(feature -> values.put(feature.name(), feature.estimate()));
        }
        return values;
    }

    public long rowsUsed() {
        return sets.stream().mapToLong(Dataset::size).sum();
    }

    public long rowsSkipped() {
        return sets.stream().mapToLong(Dataset::skipped).sum();
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        sets.forEach(set -> warnings.addAll(set.warnings()));
        features.values().stream()
                .filter(feature -> named().containsKey(feature.name()) && Double.isNaN(feature.low()))
                .forEach(feature -> warnings.add(
                        feature.name() + " has no " + (Double.isNaN(feature.estimate()) ? "value" : "interval")
                                + ": it needs a peak among the bins of " + Features.FEWEST_ROWS
                                + " rows or more, with bins on both sides."));
        return warnings;
    }
}
