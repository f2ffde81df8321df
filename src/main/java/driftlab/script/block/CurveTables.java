package driftlab.script.block;

import driftlab.data.read.ColumnRequest;
import driftlab.data.read.ColumnUse;
import driftlab.data.read.NumericTable;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.model.Model;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import driftlab.source.BadInput;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Takes the values of a {@code curve} line from its lists or from its file. */
final class CurveTables {
    private static final String ORDER = "Sort the values by x, and give each x once. For a jump, use between: 'hold'.";

    private CurveTables() {}

    static Model.CurveLine listed(String name, boolean holds, Arguments a) {
        List<Value> x = a.required("x").list();
        List<Value> y = a.required("y").list();
        if (x.size() != y.size() || x.isEmpty()) {
            throw a.refusal("the curve has " + Prose.count(x.size(), "value") + " of x, and " + y.size() + " of y");
        }
        for (Value each : Stream.concat(x.stream(), y.stream()).toList()) {
            if (each.expr() instanceof Constant constant && !Double.isFinite(constant.value())) {
                throw each.mismatch("a finite number", "");
            }
        }
        for (int k = 1; k < x.size(); k++) {
            if (Exprs.less(x.get(k - 1).expr(), x.get(k).expr()).is(0)) {
                throw new BadInput(
                        x.get(k).at(),
                        "the x of a curve must rise, but " + x.get(k).expr() + " follows "
                                + x.get(k - 1).expr(),
                        ORDER);
            }
        }
        return new Model.CurveLine(
                name,
                x.stream().map(Value::expr).toList(),
                y.stream().map(Value::expr).toList(),
                holds,
                null,
                a.get(0).at());
    }

    static Model.CurveLine read(String name, boolean holds, Arguments a, Path file) {
        String written = Names.label(a.required("file"));
        ColumnRequest request = new ColumnRequest(
                file,
                written,
                List.of(DataLines.choice(a.required("x")), DataLines.choice(a.required("y"))),
                List.of(ColumnUse.NUMBER, ColumnUse.NUMBER),
                DataLines.format(a, null, null),
                a.at());
        NumericTable table = NumericTable.read(request);
        double[] x = table.columns().get(0);
        if (table.typed().stream().anyMatch(column -> column.kind().isTime())
                && !table.form().startsWith("sheet")) {
            throw new BadInput(
                    a.at(),
                    "'" + written + "' line " + table.lines()[0]
                            + ": a curve takes numbers, and not dates or clock times",
                    "In a fit to series, name the column in a data line, and it becomes a curve by itself.");
        }
        for (int k = 1; k < x.length; k++) {
            if (!(x[k - 1] < x[k])) {
                throw new BadInput(
                        a.at(),
                        "'" + written + "' line " + table.lines()[k] + ": the x of a curve must rise, but "
                                + Decimals.exact(x[k]) + " follows " + Decimals.exact(x[k - 1]),
                        ORDER);
            }
        }
        List<String> warnings = table.skips().stream()
                .map(skip -> written + ": skipped " + skip + ".")
                .toList();
        return new Model.CurveLine(
                name,
                numbers(x),
                numbers(table.columns().get(1)),
                holds,
                new Model.CurveFile(written, file.toString(), request.hash(), warnings),
                a.get(0).at());
    }

    private static List<Expr> numbers(double[] values) {
        return Arrays.stream(values).mapToObj(Exprs::number).toList();
    }
}
