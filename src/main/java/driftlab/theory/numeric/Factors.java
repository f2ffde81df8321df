package driftlab.theory.numeric;

import driftlab.expr.Binary;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Singularity;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import java.util.List;
import java.util.stream.Stream;

/** What the form of an expression shows of its zeros, which can save a search for them. */
public final class Factors {
    private Factors() {}

    /** Expressions one of which vanishes at each pole of e. */
    public static List<Expr> divisors(Expr e) {
        return Stream.<Expr>concat(e.find(Binary.class).stream(), e.find(Unary.class).stream())
                .flatMap(node -> Singularity.locus(node, Singularity.Type.POLE).stream())
                .map(Factors::numerator)
                .toList();
    }

    private static Expr numerator(Expr e) {
        if (e instanceof Binary binary && binary.op() == Binary.Op.MULTIPLY) {
            return e.map(Factors::numerator);
        }
        return e instanceof Binary binary && binary.op() == Binary.Op.DIVIDE ? numerator(binary.left()) : e;
    }

    /** Whether it is a + b x as it stands. */
    static boolean isStraight(Expr e) {
        if (e instanceof Binary binary) {
            return switch (binary.op()) {
                case ADD, SUBTRACT -> isStraight(binary.left()) && isStraight(binary.right());
                case MULTIPLY ->
                    binary.left() instanceof Constant
                            ? isStraight(binary.right())
                            : binary.right() instanceof Constant && isStraight(binary.left());
                case DIVIDE -> binary.right() instanceof Constant && isStraight(binary.left());
                default -> false;
            };
        }
        return e instanceof Unary unary
                ? unary.op() == Unary.Op.NEGATE && isStraight(unary.operand())
                : e instanceof Symbol || (e instanceof Constant constant && Double.isFinite(constant.value()));
    }

    /** Whether it is a product of straight factors, none of which vanishes from a start until just short of an end. */
    public static boolean excludeZero(Expr e, double start, double end) {
        if (isStraight(e)) {
            double first = e.evaluate(x -> start);
            return Math.abs(first) > 0 && Math.signum(first) * e.evaluate(x -> end) >= 0;
        }
        if (!(e instanceof Binary binary) || !excludeZero(binary.left(), start, end)) {
            return false;
        }
        return switch (binary.op()) {
            case MULTIPLY -> excludeZero(binary.right(), start, end);
            case DIVIDE -> binary.right() instanceof Constant && excludeZero(binary.right(), start, end);
            case POWER -> binary.right().is(2);
            default -> false;
        };
    }
}
