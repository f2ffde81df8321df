package driftlab.expr;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.binary;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.unary;

/** The functions that are written in terms of others, so that every analysis sees their jumps. */
public final class Compositions {
    private Compositions() {}

    public static Expr ceil(Expr x) {
        return negate(floor(negate(x)));
    }

    /** A half is rounded up, as Groovy does. */
    public static Expr round(Expr x) {
        return floor(add(x, number(0.5)));
    }

    public static Expr sign(Expr x) {
        return choose(less(x, ZERO), number(-1), choose(less(ZERO, x), ONE, binary(Binary.Op.MULTIPLY, ZERO, x)));
    }

    /** It has the sign of the divisor. */
    public static Expr mod(Expr a, Expr b) {
        return subtract(a, binary(Binary.Op.MULTIPLY, b, floor(binary(Binary.Op.DIVIDE, a, b))));
    }

    /** Each quotient is at most 1 in size, so that no branch has a pole where it is used. */
    public static Expr atan2(Expr y, Expr x) {
        Expr halfTurn = choose(less(y, ZERO), number(-Math.PI), number(Math.PI));
        Expr flat = add(
                unary(Unary.Op.ATAN, binary(Binary.Op.DIVIDE, y, choose(binary(Binary.Op.EQUAL, x, ZERO), ONE, x))),
                choose(less(x, ZERO), halfTurn, ZERO));
        Expr steep = subtract(multiply(0.5, halfTurn), unary(Unary.Op.ATAN, binary(Binary.Op.DIVIDE, x, y)));
        return choose(less(abs(x), abs(y)), steep, flat);
    }

    private static Expr floor(Expr x) {
        return unary(Unary.Op.FLOOR, x);
    }
}
