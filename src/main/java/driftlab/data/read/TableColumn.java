package driftlab.data.read;

import driftlab.support.Decimals;
import driftlab.support.SerialDates;
import driftlab.support.Vectors;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values of one column. An empty cell is NaN.
 *
 * @param instants the values; but for dates in a known zone, the same moments in UTC
 * @param labels the text of each code
 */
public record TableColumn(ColumnKind kind, double[] values, double[] instants, Map<Double, String> labels)
        implements Serializable {
    /** 53 bits of a hash (FNV-1a), so that two files agree on it. */
    public static double code(String text) {
        long hash = 0xCBF29CE484222325L;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * 0x100000001B3L;
        }
        return (double) ((hash ^ (hash >>> 53)) & ((1L << 53) - 1));
    }

    @SuppressWarnings("ReferenceEquality")
    public boolean isZoned() {
        return instants != values;
    }

    /** A value as people write it. */
    public String text(int row) {
        double value = values[row];
        return switch (kind) {
            case TEXT -> labels.getOrDefault(value, "");
            case DATE -> SerialDates.text(value);
            case CLOCK -> SerialDates.dateTime(value).toLocalTime().toString();
            case NUMBER, PERCENT -> Decimals.exact(value);
        };
    }

    public TableColumn at(int[] rows) {
        double[] kept = Vectors.of(rows.length, n -> values[rows[n]]);
        return new TableColumn(kind, kept, isZoned() ? Vectors.of(rows.length, n -> instants[rows[n]]) : kept, labels);
    }

    static TableColumn stacked(List<TableColumn> parts) {
        double[] values = parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.values))
                .toArray();
        Map<Double, String> labels = new HashMap<>();
        parts.forEach(part -> labels.putAll(part.labels));
        return new TableColumn(
                parts.get(0).kind,
                values,
                parts.get(0).isZoned()
                        ? parts.stream()
                                .flatMapToDouble(part -> Arrays.stream(part.instants))
                                .toArray()
                        : values,
                labels);
    }

    public String description() {
        return kind.noun() + (isZoned() ? " with a zone" : "");
    }

    /** Serial dates on the clocks of a zone, if one is given. A time that those skipped, or that stays ambiguous, has no finite instant. */
    public static TableColumn ofDates(double[] values, @Nullable ZoneId zone) {
        double[] instants = zone == null ? values : LocalTimes.instants(values, zone);
        return new TableColumn(ColumnKind.DATE, values, instants, Map.of());
    }
}
