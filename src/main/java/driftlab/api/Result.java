package driftlab.api;

import driftlab.source.Problem;
import driftlab.source.Spelling;
import driftlab.store.table.Columns;
import driftlab.task.Outcome;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** What one experiment or fit gave. */
public final class Result {
    private static final String EXTENSION = ".csv";

    private final String name;
    private final Map<String, Supplier<Columns>> tables = new TreeMap<>();
    private final List<String> warnings;
    private final List<String> notes;
    private final List<String> failures;

    Result(String name, Outcome outcome, Collection<String> files, Function<String, Columns> open) {
        this.name = name;
        files.stream()
                .filter(file -> file.endsWith(EXTENSION))
                .forEach(file ->
                        tables.put(file.substring(0, file.length() - EXTENSION.length()), () -> open.apply(file)));
        warnings = List.copyOf(outcome.warnings());
        notes = List.copyOf(outcome.notes());
        failures = outcome.failures().stream().map(Problem::toString).toList();
    }

    public String name() {
        return name;
    }

    /** The names of the CSV files less their extension, such as "summary". */
    public List<String> tableNames() {
        return List.copyOf(tables.keySet());
    }

    /** An unknown name is an {@link IllegalArgumentException}. */
    public Table table(String tableName) {
        Supplier<Columns> reader = tables.get(tableName);
        if (reader == null) {
            throw new IllegalArgumentException(
                    "there is no table '" + tableName + "'. " + Spelling.suggest(tableName, tables.keySet()));
        }
        return new Table(reader.get());
    }

    /** What may make the numbers wrong or misleading. */
    public List<String> warnings() {
        return warnings;
    }

    /** Choices that were made, rules that acted, and why values are missing. */
    public List<String> notes() {
        return notes;
    }

    /** What would give exit code 1 on the command line: each failed expectation, or that every path failed. */
    public List<String> failures() {
        return failures;
    }
}
