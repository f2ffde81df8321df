package driftlab.store.compare;

import driftlab.store.folder.Manifest;
import driftlab.store.table.DataTables;
import driftlab.store.table.Tables;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Which values of two results differ by more than sampling error, allowing for the number of tests (Bonferroni). */
public final class Comparison {
    /** The chance of calling anything moved, in the whole of two results that differ only in their seeds. */
    private static final double FALSE_ALARMS = 0.001;

    /** The tables of single paths are left out: the others hold their statistics. */
    private static final List<String> JUDGED = List.of(
            Tables.SUMMARY,
            Tables.SERIES,
            Tables.FIELDS,
            Tables.OVERALL,
            Tables.SENSITIVITY,
            Tables.ESTIMATES,
            DataTables.BINS,
            DataTables.FEATURES);

    private record Suspect(double pValue, Supplier<String> description) {}

    private final Function<Manifest, String> names;
    private final Map<String, List<Suspect>> suspects = new LinkedHashMap<>();
    private final Map<String, String> unjudged = new LinkedHashMap<>();
    private final List<String> unmatched = new ArrayList<>();
    private long tests;
    private boolean judgedAnyValue;

    private Comparison(Function<Manifest, String> names) {
        this.names = names;
    }

    /** {@code names} gives what messages call each result. */
    public static Comparison of(Manifest first, Manifest second, Function<Manifest, String> names) {
        Comparison comparison = new Comparison(names);
        Set<String> varied = new LinkedHashSet<>(first.list("plan", "varied"));
        varied.addAll(second.list("plan", "varied"));
        for (String file : JUDGED) {
            boolean inFirst = first.hashes(Manifest.Section.TABLES).containsKey(file);
            boolean inSecond = second.hashes(Manifest.Section.TABLES).containsKey(file);
            if (inFirst && inSecond) {
                new TableComparison(
                                file,
                                KeyedRows.read(first, file, varied),
                                KeyedRows.read(second, file, varied),
                                comparison)
                        .compare();
            } else if (inFirst || inSecond) {
                comparison.unmatched(file, inFirst ? first : second);
            }
        }
        return comparison;
    }

    /** Whether nothing moved, and there was something to judge that by. */
    public boolean agrees() {
        return moves().isEmpty() && tests > 0 && (judgedAnyValue || unjudged.isEmpty());
    }

    /** Whether some values changed that could not be judged. */
    public boolean leavesDoubt() {
        return !unjudged.isEmpty();
    }

    /** Whether each row and column has a partner. */
    public boolean isComplete() {
        return unmatched.isEmpty();
    }

    /** The verdict, and then its details. */
    public List<String> lines() {
        List<String> moves = moves();
        String counted = Prose.count(tests, "comparison");
        List<String> lines = new ArrayList<>();
        if (!moves.isEmpty()) {
            lines.add("Moved beyond sampling error, allowing for " + counted + ":");
            moves.forEach(move -> lines.add("  " + move));
        } else if (agrees()) {
            lines.add("Nothing moved beyond sampling error, in " + counted + ".");
        } else {
            lines.add(
                    tests == 0 && unjudged.isEmpty()
                            ? "The results have no point in common, so nothing can be compared."
                            : "The results differ, and the tables give no standard error to judge that by.");
        }
        if (!unjudged.isEmpty()) {
            lines.add("Changed, but with no standard error to judge by:");
            unjudged.forEach((column, change) -> lines.add("  " + column + " " + change));
        }
        if (!unmatched.isEmpty()) {
            lines.add("Not compared:");
            unmatched.forEach(what -> lines.add("  " + what));
        }
        return lines;
    }

    /** Takes one test's result; NaN says that the values differ but cannot be judged. */
    void add(String column, double pValue, Supplier<String> description) {
        if (Double.isNaN(pValue)) {
            unjudged.computeIfAbsent(column, key -> description.get());
            return;
        }
        tests++;
        judgedAnyValue |= column.endsWith("_mean") || column.endsWith(": estimate");
        if (pValue < FALSE_ALARMS) {
            suspects.computeIfAbsent(column, key -> new ArrayList<>()).add(new Suspect(pValue, description));
        }
    }

    void unmatched(String what, Manifest owner) {
        unmatched.add(what + ", only in " + names.apply(owner));
    }

    /** One line for each column that moved. */
    private List<String> moves() {
        List<String> moves = new ArrayList<>();
        suspects.forEach((column, all) -> {
            List<Suspect> moved = all.stream()
                    .filter(each -> each.pValue() < FALSE_ALARMS / (double) tests)
                    .toList();
            moved.stream()
                    .min(Comparator.comparingDouble(Suspect::pValue))
                    .ifPresent(clearest -> moves.add(column
                            + (moved.size() == 1 ? " " : " in " + moved.size() + " rows, most clearly ")
                            + clearest.description().get()));
        });
        return moves;
    }
}
