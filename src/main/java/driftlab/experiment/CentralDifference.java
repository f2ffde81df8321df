package driftlab.experiment;

import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;

import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import driftlab.expr.Rewriter;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A derivative, as the change in a path's measure between two values of a parameter on common random numbers (Glasserman 2004,
 * section 7.1). Unlike the path's own derivative, that is right for a measure that jumps.
 *
 * @param width how far each of the two values lies from the point's
 */
public record CentralDifference(Expr subject, String parameter, Expr width) {
    private static final String WIDTH = "width";

    /** Of a call in a problem's columns, which the planner has given a width. */
    public static CentralDifference of(Call call) {
        return new CentralDifference(
                call.argument(0),
                call.argument(1).toString(),
                call.option(WIDTH).orElseThrow());
    }

    public static List<Call> in(Stream<Column> columns) {
        return columns.flatMap(column -> column.value().find(Call.class).stream())
                .filter(Form.Kind.DIFFERENCE::matches)
                .distinct()
                .toList();
    }

    public static Call withWidth(Call call, Expr width) {
        return new Call(call.form(), call.arguments(), Map.of(WIDTH, width), call.at());
    }

    /** Multiplies the width of each difference in an expression. */
    public static Expr widened(Expr e, ToDoubleFunction<Call> factor) {
        return replaced(e, call -> withWidth(call, multiply(factor.applyAsDouble(call), of(call).width)));
    }

    static Expr replaced(Expr e, Function<Call, Expr> change) {
        return !e.contains(Form.Kind.DIFFERENCE::matches)
                ? e
                : new Rewriter((node, inner) ->
                                Form.Kind.DIFFERENCE.matches(node) ? change.apply((Call) node) : node.map(inner))
                        .apply(e);
    }

    /** The bias goes with the square of the width, so twice the width adds three times the bias. */
    public static Expr truncationError(Expr e) {
        return multiply(1.0 / 3, subtract(widened(e, call -> 2), e));
    }

    /** What a width is a share of: the parameter's size, or where it passes through 0 its largest size in the design. */
    static Expr scale(String parameter, DoubleSummaryStatistics values) {
        double largest = Math.max(values.getMax(), -values.getMin());
        return values.getMin() > 1e-9 * largest || values.getMax() < -1e-9 * largest
                ? abs(Exprs.symbol(parameter))
                : Exprs.number(largest > 0 ? largest : 1);
    }
}
