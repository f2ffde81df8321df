package driftlab.theory.numeric;

import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;

import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Unary;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** Finds where an expression may jump or have a kink, so that quadrature need not stumble on those places. */
public final class Switches {
    private Switches() {}

    /** Smooth expressions, one of which changes sign at each such place. */
    public static List<Expr> of(Expr e) {
        Set<Expr> found = new LinkedHashSet<>();
        e.forEach(node -> {
            if (node instanceof Binary binary) {
                switch (binary.op()) {
                    case MIN, MAX, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL ->
                        found.add(subtract(binary.left(), binary.right()));
                    default -> {}
                }
            } else if (node instanceof Unary unary && unary.op() == Unary.Op.ABS) {
                found.add(unary.operand());
            } else if (node instanceof Unary unary && unary.op() == Unary.Op.FLOOR) {
                found.add(Exprs.unary(Unary.Op.SIN, multiply(Math.PI, unary.operand())));
            }
        });
        return List.copyOf(found);
    }

    /** The rising places on a grid where e switches, given how to read an expression as a function on that grid. */
    public static double[] on(double[] grid, Expr e, Function<Expr, DoubleUnaryOperator> reading) {
        return of(e).stream()
                .flatMap(change -> SignChanges.on(reading.apply(change), grid).stream())
                .mapToDouble(x -> x)
                .sorted()
                .distinct()
                .toArray();
    }
}
