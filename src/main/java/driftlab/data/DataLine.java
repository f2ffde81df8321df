package driftlab.data;

import driftlab.data.read.FileFormat;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.model.Statement;
import driftlab.source.Position;
import java.util.List;
import java.util.Map;

/**
 * The line {@code data 'file', name: 'Column', ...}.
 *
 * @param written the file as the script names it
 * @param path where that is on this machine
 * @param columns what each name stands for, in the order written
 * @param where which rows to keep; the constant 1 if not given
 */
public record DataLine(
        String written, String path, Map<Symbol, FileFormat.Choice> columns, FileFormat format, Expr where, Position at)
        implements Statement {

    public List<String> names() {
        return columns.keySet().stream().map(Symbol::name).toList();
    }
}
