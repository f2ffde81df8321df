package driftlab.report.math;

import driftlab.expr.Binary;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Simplifier;
import driftlab.expr.Unary;
import driftlab.support.Decimals;

/** Tidies a derived expression for people. The result is for printing, and equals the original to 12 digits. */
public final class Tidy {
    private static final int MOST_DENOMINATOR = 1000;

    private Tidy() {}

    public static Expr of(Expr e) {
        return tidied(Simplifier.simplify(e));
    }

    /** Whether a minus sign would be the first thing printed of a product. */
    public static boolean startsNegative(Expr e) {
        if (e instanceof Binary binary) {
            return isProduct(binary) && startsNegative(binary.left());
        }
        return e instanceof Constant constant
                ? constant.value() < 0
                : e instanceof Unary unary && unary.op() == Unary.Op.NEGATE;
    }

    /** The negative of a product that {@link #startsNegative}, in the same shape. */
    public static Expr negated(Expr e) {
        return e instanceof Binary binary && isProduct(binary)
                ? product(binary.op(), negated(binary.left()), binary.right())
                : Exprs.negate(e);
    }

    private static boolean isProduct(Binary e) {
        return e.op() == Binary.Op.MULTIPLY || e.op() == Binary.Op.DIVIDE;
    }

    /** Nodes are built directly, as the usual way would fold a fraction back into a decimal. */
    private static Expr tidied(Expr e) {
        if (e instanceof Constant constant) {
            return fraction(constant.value());
        }
        if (e instanceof Binary binary) {
            return product(binary.op(), tidied(binary.left()), tidied(binary.right()));
        }
        return e instanceof Unary unary ? new Unary(unary.op(), tidied(unary.operand())) : e;
    }

    /** Keeps a product one fraction: (1 / 3) * x is x / 3. */
    private static Expr product(Binary.Op op, Expr left, Expr right) {
        if (op == Binary.Op.MULTIPLY && (left.is(1) || left.is(-1))) {
            return left.is(1) ? right : new Unary(Unary.Op.NEGATE, right);
        }
        if (left instanceof Binary above && above.op() == Binary.Op.DIVIDE && above.right() instanceof Constant) {
            if (op == Binary.Op.MULTIPLY) {
                return new Binary(Binary.Op.DIVIDE, product(op, above.left(), right), above.right());
            }
            if (op == Binary.Op.DIVIDE) {
                return new Binary(op, above.left(), prefixed(above.right(), right));
            }
        }
        return new Binary(op, left, right);
    }

    private static Expr prefixed(Expr factor, Expr product) {
        return product instanceof Binary binary && binary.op() == Binary.Op.MULTIPLY
                ? new Binary(binary.op(), prefixed(factor, binary.left()), binary.right())
                : new Binary(Binary.Op.MULTIPLY, factor, product);
    }

    private static Expr fraction(double value) {
        double rounded = Decimals.round(value, 12);
        if (Math.abs(value) == Math.PI) {
            return value > 0 ? Exprs.symbol("pi") : Exprs.negate(Exprs.symbol("pi"));
        }
        for (int below = 3;
                below <= MOST_DENOMINATOR && Math.abs(value) < 1e3 && rounded != Decimals.round(value, 8);
                below++) {
            double above = Math.rint(value * below);
            if (Math.abs(above / below - value) <= 1e-14 * Math.abs(value)) {
                return new Binary(Binary.Op.DIVIDE, new Constant(above), new Constant(below));
            }
        }
        return new Constant(rounded);
    }
}
