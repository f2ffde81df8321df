package driftlab.data;

import driftlab.data.read.ColumnKind;
import driftlab.data.read.NumericTable;
import driftlab.data.read.TableColumn;
import driftlab.expr.Symbol;
import driftlab.source.BadInput;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives each row of a table the further columns of the one row of another that has its keys. */
final class TableJoin {
    private TableJoin() {}

    /** Rows with no partner are skipped. */
    static NumericTable of(NumericTable first, List<Symbol> firstNames, NumericTable second, DataLine line) {
        List<Symbol> secondNames = List.copyOf(line.columns().keySet());
        List<TableColumn> ours = line.on().stream()
                .map(key -> first.typed().get(firstNames.indexOf(key)))
                .toList();
        List<TableColumn> theirs = line.on().stream()
                .map(key -> second.typed().get(secondNames.indexOf(key)))
                .toList();
        for (int k = 0; k < ours.size(); k++) {
            if (!ours.get(k).description().equals(theirs.get(k).description())) {
                throw new BadInput(
                        line.at(),
                        line.on().get(k) + " is a " + ours.get(k).description() + " in "
                                + first.places().text(0) + ", but a "
                                + theirs.get(k).description() + " in "
                                + second.places().text(0),
                        "Keys must be written alike.");
            }
        }
        for (int k = 0; k < ours.size(); k++) {
            if (ours.get(k).kind() == ColumnKind.NUMBER
                    && Arrays.stream(ours.get(k).values()).anyMatch(key -> Math.abs(key) >= 0x1p53)) {
                throw new BadInput(
                        line.at(),
                        line.on().get(k) + " has too many digits to be matched as a number",
                        "Use it as a key alone, and give the column a second name for arithmetic.");
            }
        }
        Map<List<Double>, Integer> rows = new HashMap<>();
        for (int row = 0; row < second.lines().length; row++) {
            Integer earlier = rows.putIfAbsent(key(theirs, row), row);
            if (earlier != null) {
                throw new BadInput(
                        line.at(),
                        second.places().text(row) + " repeats the keys of "
                                + second.places().text(earlier) + ": " + keyText(line, theirs, row),
                        "List more columns in on:, or leave out rows with where:.");
            }
        }
        int[] partners = IntStream.range(0, first.lines().length)
                .map(row -> rows.getOrDefault(key(ours, row), -1))
                .toArray();
        int[] used = Arrays.stream(partners).filter(row -> row >= 0).toArray();
        if (used.length == 0) {
            throw new BadInput(
                    line.at(),
                    "this join matches no row: " + first.places().text(0) + " has " + keyText(line, ours, 0) + ", and "
                            + second.places().text(0) + " has " + keyText(line, theirs, 0),
                    "Check the columns in on:.");
        }
        NumericTable kept = first.keeping(
                row -> partners[row] >= 0,
                "no partner " + (line.where().is(1) ? "in '" : "among the rows that where: keeps of '") + line.written()
                        + "'",
                false);
        List<TableColumn> columns = new ArrayList<>(kept.typed());
        IntStream.range(0, secondNames.size())
                .filter(c -> !line.on().contains(secondNames.get(c)))
                .forEach(c -> columns.add(second.typed().get(c).at(used)));
        return new NumericTable(
                List.copyOf(columns),
                kept.places(),
                Stream.concat(
                                kept.skips().stream(),
                                second.skips().stream()
                                        .map(skip -> line.files().size() > 1 ? skip : skip.in(line.written())))
                        .toList(),
                kept.form() + "; joined to "
                        + Prose.grouped(Arrays.stream(used).distinct().count()) + " of the "
                        + Prose.count(rows.size(), "row") + " of '" + line.written() + "'");
    }

    private static List<Double> key(List<TableColumn> columns, int row) {
        return columns.stream().map(column -> column.instants()[row]).toList();
    }

    private static String keyText(DataLine line, List<TableColumn> columns, int row) {
        return IntStream.range(0, columns.size())
                .mapToObj(k -> line.on().get(k) + " = " + columns.get(k).text(row))
                .collect(Collectors.joining(", "));
    }
}
