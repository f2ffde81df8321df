package driftlab.data;

import static driftlab.expr.Exprs.symbol;

import driftlab.data.read.ColumnRequest;
import driftlab.data.read.NumericTable;
import driftlab.data.read.SkippedRows;
import driftlab.data.read.TableColumn;
import driftlab.expr.Binary;
import driftlab.expr.CellText;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Rewriter;
import driftlab.expr.Symbol;
import driftlab.expr.Truth;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.Prose;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of some data files that are used, and an account of the others.
 *
 * @param hashes the SHA-256 of each file's bytes
 */
public record Dataset(DataLine line, RowNames names, NumericTable table, Map<DataFile, String> hashes)
        implements Serializable {
    public static Dataset read(DataLine line, RowNames names, ColumnUses uses) {
        Map<DataFile, String> hashes = new LinkedHashMap<>();
        List<Symbol> columns = new ArrayList<>(line.columns().keySet());
        // A line's own filter comes before the join if it can, so that rows which are not wanted need no partner.
        List<DataLine> unfiltered = new ArrayList<>();
        Function<DataLine, NumericTable> reading = part -> {
            DataLine alone = new DataLine(
                    part.written(),
                    part.files(),
                    part.columns(),
                    part.format(),
                    part.where(),
                    List.of(),
                    List.of(),
                    part.at());
            Expr where = names.overColumns(part.where(), "where:", part.at());
            Dataset rows = new Dataset(alone, names, stacked(part, uses, hashes), Map.of());
            if (part.columns().keySet().containsAll(where.find(Symbol.class))) {
                return rows.meeting(part).table;
            }
            unfiltered.add(part);
            return rows.table;
        };
        NumericTable table = reading.apply(line);
        for (DataLine other : line.joined()) {
            table = TableJoin.of(table, columns, reading.apply(other), other);
            other.columns().keySet().stream()
                    .filter(name -> !other.on().contains(name))
                    .forEach(columns::add);
        }
        Dataset data = new Dataset(line, names, table, hashes);
        for (DataLine part : unfiltered) {
            data = data.meeting(part);
        }
        for (String name : names.defined()) {
            data = names.inlined(symbol(name)).dependsOn(uses.gaps())
                    ? data
                    : data.keepingFinite(symbol(name), line.at());
        }
        return data;
    }

    private static NumericTable stacked(DataLine line, ColumnUses uses, Map<DataFile, String> hashes) {
        line.files().stream().filter(DataFile::isUnmatchedPattern).findFirst().ifPresent(pattern -> {
            throw new BadInput(
                    line.at(),
                    "no file matches '" + pattern.written() + "'",
                    "The path is relative to the script, and * may stand in the file's name only.");
        });
        List<ColumnRequest> requests = line.files().stream()
                .map(file -> new ColumnRequest(
                        Path.of(file.path()),
                        file.written(),
                        List.copyOf(line.columns().values()),
                        line.columns().keySet().stream().map(uses::of).toList(),
                        line.format(),
                        line.at()))
                .toList();
        NumericTable table = NumericTable.stacked(requests);
        IntStream.range(0, requests.size())
                .forEach(n -> hashes.put(line.files().get(n), requests.get(n).hash()));
        return table;
    }

    private Dataset meeting(DataLine part) {
        double[] kept = values(part.where(), part.at());
        return keeping(row -> Truth.holds(kept[row]), "not meeting where: " + part.where(), true);
    }

    public int size() {
        return table.lines().length;
    }

    public long skipped() {
        return table.skips().stream().mapToLong(SkippedRows.Skip::count).sum();
    }

    /** As "line 12 of 'a.csv'". */
    public String place(int row) {
        return table.places().text(row);
    }

    /** The column that an expression is, if it is no more than that. */
    public Optional<TableColumn> column(Expr written) {
        return Optional.ofNullable(columns().get(names.inlined(written)));
    }

    private Map<Expr, TableColumn> columns() {
        Map<Expr, TableColumn> columns = new HashMap<>();
        line.allColumns()
                .keySet()
                .forEach(name -> columns.put(name, table.typed().get(columns.size())));
        return columns;
    }

    /** The value in each row of an expression as the script wrote it. The array may be shared. */
    public double[] values(Expr written, Position at) {
        Map<Expr, TableColumn> columns = columns();
        Expr resolved = new Rewriter((node, inner) -> CellText.Comparison.in(node)
                        .map(test -> TextComparisons.resolved(test, columns.get(test.column())))
                        .orElseGet(() -> node.map(inner)))
                .apply(names.overColumns(written, "this", at));
        Expr e = TimeRounding.allowedFor(
                resolved,
                resolved.find(Symbol.class).stream()
                        .filter(name ->
                                Objects.requireNonNull(columns.get(name)).kind().isTime())
                        .toList());
        if (columns.containsKey(e)) {
            return columns.get(e).values();
        }
        return IntStream.range(0, size())
                .mapToDouble(row -> e.evaluate(leaf ->
                                Objects.requireNonNull(columns.get(leaf)).values()[row])
                        + 0.0)
                .toArray();
    }

    /** An expression of the rows, with its definitions in place. */
    public Expr overColumns(Expr written) {
        return names.overColumns(written, "this", line.at());
    }

    /** Leaves out the rows in which an expression has no finite value. */
    public Dataset keepingFinite(Expr written, Position at) {
        double[] values = values(written, at);
        return keeping(row -> Double.isFinite(values[row]), written + " has no finite value", false);
    }

    /** Leaves out the other rows, and counts them. {@code asked} says whether the script wanted that. */
    public Dataset keeping(IntPredicate keep, String reason, boolean asked) {
        NumericTable kept = table.keeping(keep, reason, asked);
        if (kept.lines().length == 0) {
            throw new BadInput(
                    line.at(),
                    "no row of '" + line.written() + "' is left",
                    "Skipped: " + kept.skips().stream().map(String::valueOf).collect(Collectors.joining("; ")) + "."
                            + absentTexts().map(text -> " And " + text).collect(Collectors.joining())
                            + (kept.skips().stream()
                                            .anyMatch(skip -> skip.reason().startsWith("no value"))
                                    ? " To keep the rows in which a flag is empty, write where: missing(flag)."
                                    : ""));
        }
        return new Dataset(line, names, kept, hashes);
    }

    /** One sentence on what was read. */
    public String account() {
        return line.written() + ": " + Prose.count(size(), "row") + " used, " + Prose.grouped(skipped()) + " skipped ("
                + table.form() + ").";
    }

    /** The skips that the script did not ask for, and the texts that it looks for in vain. */
    public List<String> warnings() {
        return Stream.of(
                        table.skips().stream().filter(skip -> !skip.asked()).map(skip -> "skipped " + skip + "."),
                        totalsAmongRows(),
                        absentTexts())
                .flatMap(texts -> texts)
                .map(text -> line.written() + ": " + text)
                .toList();
    }

    /** Rows may all be totals over something, as of both sexes. Only those with more such labels than others are in doubt. */
    private Stream<String> totalsAmongRows() {
        int[] labels = table.places().totalLabels();
        int fewest = Arrays.stream(labels).min().orElse(0);
        int[] totals = IntStream.range(0, labels.length)
                .filter(row -> labels[row] > fewest)
                .toArray();
        return Arrays.stream(totals)
                .limit(1)
                .mapToObj(row -> "what is labelled as a total counts as data in " + Prose.count(totals.length, "row")
                        + ", first in " + place(row) + ". To leave it out, name that column and use where:.");
    }

    private Stream<String> absentTexts() {
        Map<Expr, TableColumn> columns = columns();
        return Stream.of(
                        Stream.of(line.where()),
                        line.joined().stream().map(DataLine::where),
                        names.defined().stream().map(Exprs::symbol))
                .<Expr>flatMap(all -> all)
                .flatMap(e -> names.inlined(e).find(Binary.class).stream())
                .flatMap(e -> CellText.Comparison.in(e).stream())
                .flatMap(test -> TextComparisons.absence(test, columns.get(test.column())).stream())
                .distinct();
    }
}
