package driftlab.data;

import driftlab.data.read.FileFormat;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The line {@code data 'file', name: 'Column', ...}.
 *
 * @param written the files as the script names them
 * @param files those whose rows are stacked
 * @param columns what each name stands for, in the order written
 * @param where which rows to keep; the constant 1 if not given
 * @param on the columns by which it is joined to the first line, if it is
 * @param joined the lines that are joined to it
 */
public record DataLine(
        String written,
        List<DataFile> files,
        Map<Symbol, FileFormat.Choice> columns,
        FileFormat format,
        Expr where,
        List<Symbol> on,
        List<DataLine> joined,
        Position at)
        implements Statement {
    /** Its own columns, and then those that joined lines add. */
    public Map<Symbol, FileFormat.Choice> allColumns() {
        Map<Symbol, FileFormat.Choice> all = new LinkedHashMap<>(columns);
        joined.forEach(line -> line.columns.forEach(all::putIfAbsent));
        return all;
    }

    public List<String> names() {
        return allColumns().keySet().stream().map(Symbol::name).toList();
    }

    public List<DataFile> allFiles() {
        return Stream.concat(files.stream(), joined.stream().flatMap(line -> line.files.stream()))
                .distinct()
                .toList();
    }

    /** The tables that some statements declare: each line that has {@code on:} is part of the first. */
    public static List<DataLine> tables(List<Statement> statements) {
        List<DataLine> tables = new ArrayList<>();
        for (DataLine line : Statement.all(statements, DataLine.class)) {
            if (line.on.isEmpty()) {
                tables.add(line);
            } else if (tables.isEmpty()) {
                throw new BadInput(
                        line.at,
                        "there is no data line above to join this one to",
                        "Give on: in the second line only.");
            } else {
                tables.set(0, tables.get(0).joining(line));
            }
        }
        return tables;
    }

    /** A key that the other line does not name has the same title in its file. */
    private DataLine joining(DataLine other) {
        Map<Symbol, FileFormat.Choice> mine = allColumns();
        Map<Symbol, FileFormat.Choice> theirs = new LinkedHashMap<>(other.columns);
        for (Symbol key : other.on) {
            FileFormat.Choice column = mine.get(key);
            if (column == null) {
                throw new BadInput(
                        key.at(),
                        "'" + key + "' is not a column of the first data line",
                        Spelling.suggest(key.name(), names()));
            }
            theirs.putIfAbsent(key, column);
        }
        for (Symbol name : theirs.keySet()) {
            if (mine.containsKey(name) && !other.on.contains(name)) {
                throw new BadInput(
                        name.at(),
                        "'" + name + "' already names a column of another data line",
                        "Choose another name, or list it in on:.");
            }
        }
        DataLine keyed = new DataLine(
                other.written, other.files, theirs, other.format, other.where, other.on, List.of(), other.at);
        return new DataLine(
                written,
                files,
                columns,
                format,
                where,
                on,
                Stream.concat(joined.stream(), Stream.of(keyed)).toList(),
                at);
    }
}
