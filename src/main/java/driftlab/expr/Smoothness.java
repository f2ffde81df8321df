package driftlab.expr;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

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

    /** The symbols in which the operand of some root or logarithm is a polynomial. */
    public static Set<String> underRootOrLog(Expr e) {
        Set<String> found = new LinkedHashSet<>();
        e.forEach(node -> Singularity.locus(node, Singularity.Type.ROOT)
                .or(() -> Singularity.locus(node, Singularity.Type.LOGARITHM))
                .ifPresent(operand -> Traversal.ownSymbols(operand).stream()
                        .filter(name -> !operand.contains(Aggregate.class::isInstance)
                                && Polynomial.in(operand, name)
                                        .filter(p -> p.degree() > 0)
                                        .isPresent())
                        .forEach(found::add)));
        return found;
    }
}
