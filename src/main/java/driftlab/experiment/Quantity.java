package driftlab.experiment;

import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import java.io.Serializable;
import java.util.stream.IntStream;

/** An expression that is ready to be computed from results, and what it has one value for. */
public record Quantity(Expr formula, Level level) implements Serializable {
    /** The columns of which it takes a statistic that leaves out their missing values. */
    public IntStream averagedColumns() {
        return formula.find(Call.class).stream()
                .filter(call -> Form.Kind.STATISTIC.matches(call) && call.form() != Form.COUNT)
                .mapToInt(call -> Reference.COLUMN.indexIn(call.argument(0)))
                .filter(column -> column >= 0);
    }
}
