package driftlab.experiment;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.choose;

import driftlab.expr.Binary;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import java.util.ArrayList;
import java.util.List;

/** The columns that a run keeps for its own diagnostics. They follow those that the script asks for. */
final class DiagnosticColumns {
    private DiagnosticColumns() {}

    /** {@code recorded} holds no field. */
    static List<Column> after(List<Column> asked, List<Experiment.Recorded> recorded) {
        List<Column> all = new ArrayList<>(asked);
        recorded.forEach(line -> all.add(Column.of(line.name(), line.value(), Column.Purpose.END_OF_RECORD)));
        for (Column column : List.copyOf(all)) {
            Expr value = column.value();
            Expr later = value.contains(DiagnosticColumns::mayBeMissing) ? withLateEvents(value, false) : value;
            if (!later.equals(value)) {
                Expr differs = and(isPresent(value), Exprs.binary(Binary.Op.NOT_EQUAL, value, later));
                all.add(Column.of(column.name(), differs, Column.Purpose.CENSORING));
            }
        }
        return List.copyOf(all);
    }

    /** Inside comparisons, takes an event that did not happen to be infinitely late. */
    private static Expr withLateEvents(Expr e, boolean compared) {
        if (e instanceof Call call) {
            return compared && mayBeMissing(call) ? choose(isPresent(call), call, INFINITY) : call;
        }
        if (e instanceof Binary test && test.op().isComparison()) {
            // To compare a time with itself is to ask whether it is missing.
            return test.left().equals(test.right()) ? e : e.map(side -> withLateEvents(side, true));
        }
        return e.map(child -> withLateEvents(child, compared));
    }

    private static boolean mayBeMissing(Expr e) {
        return e instanceof Call call
                && call.form().reads(Form.Reading.EVENT_TIME)
                && call.option("otherwise").isEmpty();
    }

    private static Expr isPresent(Expr e) {
        return Exprs.binary(Binary.Op.EQUAL, e, e);
    }
}
