package driftlab.data;

import static driftlab.expr.Exprs.symbol;

import driftlab.data.read.ColumnRequest;
import driftlab.data.read.NumericTable;
import driftlab.data.read.SkippedRows;
import driftlab.expr.Expr;
import driftlab.expr.Truth;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.Prose;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The rows of a data file that are used, and an account of the others.
 *
 * @param hash the SHA-256 of the file's bytes
 */
public record Dataset(DataLine line, RowNames names, NumericTable table, String hash) implements Serializable {

    public static Dataset read(DataLine line, RowNames names) {
        Expr where = names.overColumns(line.where(), "where:", line.at());
        ColumnRequest request = new ColumnRequest(
                Path.of(line.path()), line.written(), List.copyOf(line.columns().values()), line.format(), line.at());
        Dataset data = new Dataset(line, names, NumericTable.read(request), request.hash());
        double[] kept = data.values(where, line.at());
        data = data.keeping(row -> Truth.holds(kept[row]), "left out by where: " + line.where(), true);
        for (String name : names.defined()) {
            data = data.keepingFinite(symbol(name), line.at());
        }
        return data;
    }

    public int size() {
        return table.lines().length;
    }

    public long skipped() {
        return table.skips().stream().mapToLong(SkippedRows.Skip::count).sum();
    }

    /** The value in each row of an expression as the script wrote it. The array may be shared. */
    public double[] values(Expr written, Position at) {
        Expr e = names.overColumns(written, "this", at);
        Map<Expr, double[]> columns = new HashMap<>();
        line.columns()
                .keySet()
                .forEach(name -> columns.put(name, table.columns().get(columns.size())));
        if (columns.containsKey(e)) {
            return columns.get(e);
        }
        return IntStream.range(0, size())
                .mapToDouble(row -> e.evaluate(leaf -> Objects.requireNonNull(columns.get(leaf))[row]) + 0.0)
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
        int[] rows = IntStream.range(0, size()).filter(keep).toArray();
        if (rows.length == size()) {
            return this;
        }
        SkippedRows skips = new SkippedRows(table.skips());
        IntStream.range(0, size())
                .filter(keep.negate())
                .forEach(row -> skips.add(reason, table.lines()[row], "", asked));
        if (rows.length == 0) {
            throw new BadInput(
                    line.at(),
                    "no row of '" + line.written() + "' is left",
                    "Skipped: " + skips.all().stream().map(String::valueOf).collect(Collectors.joining("; ")) + ".");
        }
        List<double[]> columns = table.columns().stream()
                .map(column ->
                        Arrays.stream(rows).mapToDouble(row -> column[row]).toArray())
                .toList();
        int[] lines = Arrays.stream(rows).map(row -> table.lines()[row]).toArray();
        return new Dataset(line, names, new NumericTable(columns, lines, skips.all(), table.form()), hash);
    }

    /** One sentence on what was read. */
    public String account() {
        return line.written() + ": " + Prose.count(size(), "row") + " used, " + Prose.grouped(skipped()) + " skipped ("
                + table.form() + ").";
    }

    /** The skips that the script did not ask for. */
    public List<String> warnings() {
        return table.skips().stream()
                .filter(skip -> !skip.asked())
                .map(skip -> line.written() + ": skipped " + skip + ".")
                .toList();
    }
}
