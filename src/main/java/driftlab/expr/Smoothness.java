package driftlab.expr;

import java.util.List;

/** What the form of an expression shows of its jumps and kinks. */
public final class Smoothness {
    private Smoothness() {}

    /** Whether the expression holds a condition or a {@code floor} of the states. */
    public static boolean mayJump(Expr e, List<String> states) {
        return e.contains(node -> Singularity.has(node, Singularity.Type.JUMP)
                && (node instanceof Choice choice ? choice.condition() : node).dependsOn(states));
    }

    /** Whether the expression is built from the states by operations that have neither jumps, kinks nor roots. */
    public static boolean isSmooth(Expr e, List<String> states) {
        return !mayJump(e, states)
                && !e.contains(node ->
                        (Singularity.has(node, Singularity.Type.KINK) || Singularity.has(node, Singularity.Type.ROOT))
                                && node.dependsOn(states));
    }

    /** Whether the expression takes a root or a logarithm of a polynomial in a state. */
    public static boolean takesRootOrLog(Expr e, String state) {
        return e.contains(node -> Singularity.locus(node, Singularity.Type.ROOT)
                .or(() -> Singularity.locus(node, Singularity.Type.LOGARITHM))
                .flatMap(operand -> Polynomial.in(operand, state))
                .filter(p -> p.degree() > 0)
                .isPresent());
    }
}
