package driftlab.sbml;

import static driftlab.expr.Binary.Op.AND;

import driftlab.expr.Binary;
import driftlab.expr.Choice;
import driftlab.expr.Constant;
import driftlab.expr.Curve;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Lookup;
import driftlab.expr.Unary;
import driftlab.source.Position;
import driftlab.support.Vectors;
import java.util.Arrays;

/** Scripts have no factorial, so an imported one reads it from a curve. */
final class Factorial {
    static final String NAME = "factorial";

    /** The next is too large for a double. */
    private static final int LAST = 170;

    static final String CURVE = "curve '" + NAME + "', x: 0.." + LAST + ", between: 'hold', y: (0.." + LAST
            + ").collect { %1$s -> (0..<%1$s).inject(1) { %2$s, %3$s -> %2$s * (%3$s + 1) } }";

    private static final Curve TABLE = table();

    private Factorial() {}

    /** It has a value at the whole numbers of the table alone. */
    static Expr of(Expr n) {
        Expr inTable = new Binary(
                AND,
                new Binary(Binary.Op.GREATER_OR_EQUAL, n, Exprs.ZERO),
                new Binary(Binary.Op.LESS_OR_EQUAL, n, new Constant(LAST)));
        Expr whole = new Binary(Binary.Op.EQUAL, n, new Unary(Unary.Op.FLOOR, n));
        return new Choice(new Binary(AND, inTable, whole), new Lookup(TABLE, n, Position.NOWHERE), Formulas.UNDEFINED);
    }

    private static Curve table() {
        double[] y = new double[LAST + 1];
        Arrays.setAll(y, n -> n == 0 ? 1 : n * y[n - 1]);
        return new Curve(NAME, Vectors.of(LAST + 1, n -> n), y, Curve.Between.HOLD);
    }
}
