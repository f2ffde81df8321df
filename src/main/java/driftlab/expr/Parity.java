package driftlab.expr;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Gives the argument of an odd or even function one fixed sign, so that sin(a - b) and sin(b - a) are seen to cancel. */
public final class Parity {
    private static final Set<Unary.Op> ODD = EnumSet.of(
            Unary.Op.SIN, Unary.Op.TAN, Unary.Op.ATAN, Unary.Op.TANH, Unary.Op.SINH, Unary.Op.ASIN, Unary.Op.ERF);
    private static final Set<Unary.Op> EVEN = EnumSet.of(Unary.Op.COS, Unary.Op.COSH, Unary.Op.ABS);

    private Parity() {}

    /** A rule for a {@link Rewriter}. */
    public static Expr normalised(Expr e, Rewriter inner) {
        Expr node = e.map(inner);
        if (node instanceof Unary unary && (ODD.contains(unary.op()) || EVEN.contains(unary.op()))) {
            return flipped(unary.operand(), ODD.contains(unary.op()), u -> Exprs.unary(unary.op(), u));
        }
        if (node instanceof Binary power
                && power.op() == Binary.Op.POWER
                && power.right() instanceof Constant n
                && n.value() == Math.rint(n.value())) {
            return flipped(power.left(), n.value() % 2 != 0, u -> Exprs.power(u, n));
        }
        return node;
    }

    private static Expr flipped(Expr argument, boolean odd, UnaryOperator<Expr> function) {
        Expr plain = Simplifier.simplify(argument);
        Expr opposite = Simplifier.simplify(Exprs.negate(argument));
        if (plain.toString().compareTo(opposite.toString()) >= 0) {
            return function.apply(plain);
        }
        return odd ? Exprs.negate(function.apply(opposite)) : function.apply(opposite);
    }
}
