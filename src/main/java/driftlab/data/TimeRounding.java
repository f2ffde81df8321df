package driftlab.data;

import static driftlab.expr.Exprs.ZERO;

import driftlab.expr.Binary;
import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Rewriter;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import java.util.List;

/**
 * Makes comparisons and floors allow for the rounding of dates and clock times. They count days, so 07:00 would otherwise give the hour
 * 6.99999999994.
 */
final class TimeRounding {
    /** In days: above the rounding of a date, and far below a millisecond. */
    private static final double SLACK = 1e-10;

    private TimeRounding() {}

    static Expr allowedFor(Expr formula, List<Symbol> times) {
        List<String> names = times.stream().map(Symbol::name).toList();
        return new Rewriter((node, inner) -> {
                    if (!node.dependsOn(names)) {
                        return node;
                    }
                    Expr e = node.map(inner);
                    if (e instanceof Unary floor && floor.op() == Unary.Op.FLOOR) {
                        return new Unary(floor.op(), Exprs.add(floor.operand(), slack(floor.operand(), times)));
                    }
                    if (e instanceof Binary test && test.op().isComparison()) {
                        Expr gap = new Binary(Binary.Op.SUBTRACT, test.left(), test.right());
                        return Exprs.choose(
                                Exprs.less(Exprs.abs(gap), slack(gap, times)), new Binary(test.op(), ZERO, ZERO), test);
                    }
                    return e;
                })
                .apply(formula);
    }

    private static Expr slack(Expr e, List<Symbol> times) {
        return Exprs.multiply(SLACK, Exprs.sum(times.stream().map(time -> Exprs.abs(Derivative.partial(e, time)))));
    }
}
