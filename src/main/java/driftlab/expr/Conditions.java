package driftlab.expr;

import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.binary;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.not;
import static driftlab.expr.Exprs.or;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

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

    /** {@code abs(e) >= c} and its like, as a comparison for each sign. */
    public static Optional<Expr> twoSided(Binary test) {
        boolean above = test.op() == Binary.Op.GREATER || test.op() == Binary.Op.GREATER_OR_EQUAL;
        if (!above && test.op() != Binary.Op.LESS && test.op() != Binary.Op.LESS_OR_EQUAL) {
            return Optional.empty();
        }
        for (boolean left : new boolean[] {true, false}) {
            if ((left ? test.left() : test.right()) instanceof Unary size && size.op() == Unary.Op.ABS) {
                UnaryOperator<Expr> with =
                        e -> left ? binary(test.op(), e, test.right()) : binary(test.op(), test.left(), e);
                return Optional.of(binary(
                        above == left ? Binary.Op.OR : Binary.Op.AND,
                        with.apply(size.operand()),
                        with.apply(Exprs.negate(size.operand()))));
            }
        }
        return Optional.empty();
    }

    /** How far a condition is from holding, by those of its comparisons that count. Empty if none does. */
    public static Optional<Expr> margin(Expr written, Predicate<Expr> counts) {
        if (!(opened(written) instanceof Binary test && test.op().isCondition() && counts.test(test))) {
            return Optional.empty();
        }
        Expr gap = Exprs.subtract(test.left(), test.right());
        return switch (test.op()) {
            case AND, OR ->
                Stream.of(test.left(), test.right())
                        .flatMap(part -> margin(part, counts).stream())
                        .reduce((a, b) -> binary(test.op() == Binary.Op.AND ? Binary.Op.MAX : Binary.Op.MIN, a, b));
            case LESS, LESS_OR_EQUAL -> Optional.of(gap);
            case GREATER, GREATER_OR_EQUAL -> Optional.of(Exprs.negate(gap));
            case EQUAL -> Optional.of(Exprs.abs(gap));
            default -> Optional.empty();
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
