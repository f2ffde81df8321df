package driftlab.theory;

import driftlab.expr.Binary;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;

/** What the form of an expression shows of its zeros, which can save a search for them. */
final class Factors {
    private Factors() {}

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
    static boolean excludeZero(Expr e, double start, double end) {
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
