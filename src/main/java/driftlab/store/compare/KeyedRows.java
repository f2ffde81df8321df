package driftlab.store.compare;

import driftlab.store.folder.Manifest;
import driftlab.store.table.Columns;
import driftlab.store.table.CsvReader;
import driftlab.store.table.DataTables;
import driftlab.store.table.Tables;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One result's table, with each row named by what it is about and not by its place, as a sweep may have grown. */
record KeyedRows(Manifest manifest, Columns table, List<String> keyColumns) {
    /** {@code varied} lists the parameters that either result sweeps or samples. */
    static KeyedRows read(Manifest manifest, String file, Collection<String> varied) {
        Columns table = Columns.read(CsvReader.of(manifest.folder().resolve(file)));
        List<String> keys = new ArrayList<>();
        if (!manifest.list("plan", "variants").isEmpty()) {
            keys.add("variant");
        }
        switch (file) {
            case Tables.SUMMARY -> keys.addAll(varied);
            case Tables.SERIES, Tables.FIELDS -> {
                keys.addAll(varied);
                keys.add("t");
                keys.addAll(file.equals(Tables.FIELDS) ? manifest.list("plan", "fieldIndices") : List.of());
            }
            case Tables.ESTIMATES -> keys.add("parameter");
            case Tables.SENSITIVITY -> keys.addAll(List.of("quantity", "parameter"));
            case DataTables.BINS -> keys.addAll(List.of("from", "to"));
            case DataTables.FEATURES -> keys.add("feature");
            default -> {}
        }
        return new KeyedRows(manifest, table, keys);
    }

    /** As in "variant = calm, N = 40". */
    String name(int row) {
        return keyColumns.stream()
                .map(column -> column + " = " + key(column, row))
                .collect(Collectors.joining(", "));
    }

    /** The columns after those that name a point. */
    List<String> resultColumns(String file) {
        int last = switch (file) {
            case Tables.SUMMARY -> table.header().indexOf("paths");
            case Tables.SERIES -> table.header().indexOf("t");
            default -> keyColumns.isEmpty() ? -1 : table.header().indexOf(keyColumns.get(keyColumns.size() - 1));
        };
        return table.header().stream().skip(last + 1L).toList();
    }

    /** For each row, the row of the same name in the other table, or -1. Rows that share a name pair off in order. */
    int[] partnersIn(KeyedRows other) {
        Map<String, Deque<Integer>> waiting = new HashMap<>();
        for (int row = 0; row < other.table.rows(); row++) {
            waiting.computeIfAbsent(other.name(row), name -> new ArrayDeque<>(1))
                    .add(row);
        }
        return IntStream.range(0, table.rows())
                .map(row -> {
                    Deque<Integer> found = waiting.get(name(row));
                    return found == null || found.isEmpty() ? -1 : found.remove();
                })
                .toArray();
    }

    /** NaN if the table has no such column. */
    double paths(int row) {
        return table.has("paths") ? table.number("paths", row) : Double.NaN;
    }

    /** Empty if there are no variants. */
    String variant(int row) {
        return keyColumns.contains("variant") ? key("variant", row) : "";
    }

    SampleSummary sample(String measure, int row) {
        double mean = table.number(measure + "_mean", row);
        double reach = table.has(measure + "_min") && table.has(measure + "_max")
                ? Math.max(table.number(measure + "_max", row) - mean, mean - table.number(measure + "_min", row))
                : Double.NaN;
        return new SampleSummary(table.number(measure + "_n", row), mean, table.number(measure + "_sd", row), reach);
    }

    /** What one result varies, the other may hold fixed. */
    private String key(String column, int row) {
        if (table.has(column)) {
            return table.text(column, row);
        }
        return manifest.find("plan", "parameters", column)
                .or(() -> table.has("variant")
                        ? manifest.find("plan", "variants", table.text("variant", row), "parameters", column)
                        : Optional.empty())
                .orElse("");
    }
}
