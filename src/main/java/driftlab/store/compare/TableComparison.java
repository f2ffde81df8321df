package driftlab.store.compare;

import driftlab.store.folder.Manifest;
import driftlab.store.table.Columns;
import driftlab.store.table.DataTables;
import driftlab.store.table.Tables;
import driftlab.support.Decimals;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tests each value of one table against its partner in another result. */
final class TableComparison {
    /** The values from the equations are right to about a millionth. */
    private static final double EXACT_TOLERANCE = 1e-5;

    /** The standard errors in a 95% interval. */
    private static final double INTERVAL_WIDTH = 3.92;

    /** In the standard errors that a spread has for normal values. */
    private static final double GROSS_CHANGE = 10;

    private interface Test {
        double pValue(int row, int partner);
    }

    private final String file;
    private final KeyedRows first;
    private final KeyedRows second;
    private final int[] partners;
    private final Comparison into;

    TableComparison(String file, KeyedRows first, KeyedRows second, Comparison into) {
        this.file = file;
        this.first = first;
        this.second = second;
        this.into = into;
        partners = first.partnersIn(second);
    }

    void compare() {
        long paired = Arrays.stream(partners).filter(partner -> partner >= 0).count();
        leftOver(first, paired);
        leftOver(second, paired);
        List<String> ours = first.resultColumns(file);
        List<String> theirs = second.resultColumns(file);
        leftOver(first, ours, theirs);
        leftOver(second, theirs, ours);
        Set<String> open = new LinkedHashSet<>(ours);
        open.retainAll(theirs);
        for (String column : List.copyOf(open)) {
            String measure = column.substring(0, Math.max(0, column.length() - "_mean".length()));
            if (column.endsWith("_mean") && open.containsAll(List.of(measure + "_n", measure + "_sd"))) {
                measure(measure);
                Stream.of("_n", "_mean", "_sd", "_se", "_min", "_max").forEach(suffix -> open.remove(measure + suffix));
            } else if (column.endsWith("_mean") && open.contains(measure + "_se")) {
                withError(column, measure + "_se");
                open.removeAll(List.of(column, measure + "_se"));
            }
        }
        if (file.equals(Tables.SUMMARY) && open.remove("failed")) {
            share("failed");
        }
        if (List.of(Tables.ESTIMATES, DataTables.FEATURES).contains(file)
                && open.containsAll(List.of("estimate", "low", "high"))) {
            estimate();
            open.removeAll(List.of("estimate", "low", "high"));
        }
        open.forEach(this::derived);
    }

    private void measure(String name) {
        each(name + "_mean", (row, partner) -> first.sample(name, row).sameMean(second.sample(name, partner)));
        if (file.equals(Tables.SUMMARY)) {
            each(name + "_sd", (row, partner) -> first.sample(name, row).sameSpread(second.sample(name, partner)));
            share(name + "_n");
            trend(name, "_mean", SampleSummary::meanScore);
            trend(name, "_sd", SampleSummary::spreadScore);
        } else {
            // With no extremes in the table there is no sound test, but a gross change must not pass unmentioned.
            each(
                    name + "_sd",
                    (row, partner) ->
                            Math.abs(first.sample(name, row).spreadScore(second.sample(name, partner))) > GROSS_CHANGE
                                    ? Double.NaN
                                    : 1);
        }
    }

    /** Only points with as many paths in both results count, as only their scores are symmetric. */
    private void trend(String name, String suffix, ToDoubleBiFunction<SampleSummary, SampleSummary> score) {
        Map<String, Trend> trends = new LinkedHashMap<>();
        for (int row = 0; row < partners.length; row++) {
            if (partners[row] >= 0 && first.paths(row) == second.paths(partners[row])) {
                trends.computeIfAbsent(first.variant(row), variant -> new Trend())
                        .add(score.applyAsDouble(first.sample(name, row), second.sample(name, partners[row])));
            }
        }
        trends.forEach((variant, trend) -> into.add(
                file + ": " + name + suffix + (variant.isEmpty() ? "" : " of variant " + variant) + ", taken together,",
                trend.pValue(),
                trend::describe));
    }

    /** Compares a count as a share of the paths. */
    private void share(String column) {
        each(column, (row, partner) -> share(first, column, row).sameMean(share(second, column, partner)));
    }

    private static SampleSummary share(KeyedRows rows, String column, int row) {
        return SampleSummary.ofShare(rows.table().number(column, row), rows.paths(row));
    }

    private void estimate() {
        each("estimate", (row, partner) -> {
            double gap = Math.abs(
                    first.table().number("estimate", row) - second.table().number("estimate", partner));
            double error = Math.hypot(width(first, row), width(second, partner)) / INTERVAL_WIDTH;
            return gap == 0 ? 1 : Double.isFinite(gap / error) ? SampleSummary.normalTail(gap / error) : Double.NaN;
        });
    }

    private void withError(String column, String errors) {
        each(column, (row, partner) -> {
            double gap =
                    Math.abs(first.table().number(column, row) - second.table().number(column, partner));
            return gap == 0
                    ? 1
                    : SampleSummary.normalTail(gap
                            / Math.hypot(
                                    first.table().number(errors, row),
                                    second.table().number(errors, partner)));
        });
    }

    private static double width(KeyedRows rows, int row) {
        return rows.table().number("high", row) - rows.table().number("low", row);
    }

    /** A value from the equations must stay as it was. One made of statistics has no error to be judged by. */
    private void derived(String column) {
        boolean exact = Stream.of(first, second)
                .allMatch(rows -> rows.manifest().list(Manifest.EXACT_COLUMNS).contains(column));
        double scale = IntStream.range(0, partners.length)
                .mapToDouble(row -> Math.abs(first.table().number(column, row)))
                .filter(Double::isFinite)
                .sorted()
                .skip(partners.length / 2)
                .findFirst()
                .orElse(0);
        each(column, (row, partner) -> {
            double a = first.table().number(column, row);
            double b = second.table().number(column, partner);
            // A value that should be 0 is rounding noise, on the scale of the others in its column.
            double allowed = EXACT_TOLERANCE * Math.min(Math.abs(a), Math.abs(b)) + 1e-12 * scale;
            boolean same = Double.compare(a, b) == 0 || (Double.isFinite(a - b) && Math.abs(a - b) <= allowed);
            return same ? 1 : exact ? 0 : Double.NaN;
        });
    }

    private void each(String column, Test test) {
        for (int i = 0; i < partners.length; i++) {
            int row = i;
            if (partners[row] >= 0) {
                into.add(
                        file + ": " + column,
                        test.pValue(row, partners[row]),
                        () -> (first.keyColumns().isEmpty() ? "" : "at " + first.name(row) + ", ") + "from "
                                + shown(first, column, row) + " to " + shown(second, column, partners[row]));
            }
        }
    }

    private String shown(KeyedRows rows, String column, int row) {
        Columns table = rows.table();
        double value = table.number(column, row);
        if (Double.isNaN(value)) {
            return "missing";
        }
        if (file.equals(Tables.SUMMARY) && (column.equals("failed") || column.endsWith("_n")) && table.has("paths")) {
            return table.text(column, row) + " of " + table.text("paths", row);
        }
        String se = column.replaceFirst("_mean$", "_se");
        return Decimals.rounded(value, 7)
                + (!se.equals(column) && table.has(se) && table.number(se, row) > 0
                        ? " ± " + Decimals.rounded(table.number(se, row), 2)
                        : "");
    }

    private void leftOver(KeyedRows rows, long paired) {
        if (rows.table().rows() > paired) {
            into.unmatched(
                    file + ": " + (rows.table().rows() - paired) + " of "
                            + rows.table().rows() + " rows",
                    rows.manifest());
        }
    }

    private void leftOver(KeyedRows rows, List<String> its, List<String> others) {
        List<String> alone =
                its.stream().filter(column -> !others.contains(column)).toList();
        if (!alone.isEmpty()) {
            into.unmatched(file + ": " + String.join(", ", alone), rows.manifest());
        }
    }
}
