package driftlab.model;

import driftlab.expr.Binary;
import driftlab.expr.Choice;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Polynomial;
import driftlab.expr.Unary;
import java.util.List;

/** What the form of an expression shows of its jumps and kinks. */
public final class Smoothness {
    private Smoothness() {}

    /** Whether the expression holds a condition or a {@code floor} of the states. */
    public static boolean mayJump(Expr e, List<String> states) {
        return e.contains(node -> {
            if (node instanceof Choice choice) {
                return choice.condition().dependsOn(states);
            }
            boolean steps = node instanceof Binary binary
                    ? binary.op().isCondition()
                    : node instanceof Unary unary && (unary.op() == Unary.Op.FLOOR || unary.op() == Unary.Op.NOT);
            return steps && node.dependsOn(states);
        });
    }

    /** Whether the expression is built from the states by operations that have neither jumps, kinks nor roots. */
    public static boolean isSmooth(Expr e, List<String> states) {
        return !mayJump(e, states) && !e.contains(node -> hasKink(node) && node.dependsOn(states));
    }

    /** Whether the expression takes a root or a logarithm of a polynomial in a state. */
    public static boolean takesRootOrLog(Expr e, String state) {
        return e.contains(node -> {
            boolean partial = node instanceof Unary unary
                    ? unary.op() == Unary.Op.SQRT || unary.op() == Unary.Op.LOG
                    : node instanceof Binary binary && binary.op() == Binary.Op.POWER && hasKink(node);
            return partial
                    && Polynomial.in(node.children().get(0), state)
                            .filter(p -> p.degree() > 0)
                            .isPresent();
        });
    }

    private static boolean hasKink(Expr node) {
        if (node instanceof Binary binary) {
            return binary.op() == Binary.Op.POWER
                    ? !(binary.right() instanceof Constant n && n.value() == Math.rint(n.value()))
                    : binary.op() == Binary.Op.MIN || binary.op() == Binary.Op.MAX;
        }
        return node instanceof Unary unary && (unary.op() == Unary.Op.SQRT || unary.op() == Unary.Op.ABS);
    }
}
