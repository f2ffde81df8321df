package driftlab.expr;

import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.binary;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.not;
import static driftlab.expr.Exprs.or;

/** Rewrites conditions so that their comparisons stand in the open. */
public final class Conditions {
    private Conditions() {}

    /** The opposite of a condition, wherever its sides have values. */
    public static Expr negated(Expr condition) {
        if (condition instanceof Unary unary && unary.op() == Unary.Op.NOT) {
            return opened(unary.operand());
        }
        if (!(condition instanceof Binary test && test.op().isCondition())) {
            return not(condition);
        }
        return switch (test.op()) {
            case AND -> or(negated(test.left()), negated(test.right()));
            case OR -> and(negated(test.left()), negated(test.right()));
            case LESS -> binary(Binary.Op.GREATER_OR_EQUAL, test.left(), test.right());
            case LESS_OR_EQUAL -> binary(Binary.Op.GREATER, test.left(), test.right());
            case GREATER -> lessOrEqual(test.left(), test.right());
            case GREATER_OR_EQUAL -> less(test.left(), test.right());
            case EQUAL -> binary(Binary.Op.NOT_EQUAL, test.left(), test.right());
            default -> binary(Binary.Op.EQUAL, test.left(), test.right());
        };
    }

    /** The same condition, with each {@code !} moved into its comparisons. */
    public static Expr opened(Expr condition) {
        if (condition instanceof Unary unary && unary.op() == Unary.Op.NOT) {
            return negated(unary.operand());
        }
        return condition instanceof Binary both && (both.op() == Binary.Op.AND || both.op() == Binary.Op.OR)
                ? both.map(Conditions::opened)
                : condition;
    }
}
