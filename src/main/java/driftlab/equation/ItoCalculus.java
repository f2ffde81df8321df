package driftlab.equation;

import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sum;

import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Simplifier;
import java.util.List;
import java.util.stream.IntStream;

/** What Itô's formula asks of a diffusion matrix. */
public final class ItoCalculus {
    private ItoCalculus() {}

    /**
     * What the Itô drift gains when one state's noise {@code row} is read as Stratonovich:
     * {@code 1/2 sum_jk diffusion_kj d(row_j)/dx_k} (Kloeden and Platen 1992, section 4.9).
     */
    public static Expr itoCorrection(SparseVector row, SparseMatrix diffusion, List<String> states) {
        return Simplifier.simplify(sum(row.entries().stream()
                .map(g -> multiply(0.5, along(g.value(), g.index(), diffusion, states)))));
    }

    /** The derivative of an expression in the direction in which one source moves the states. */
    public static Expr along(Expr e, int source, SparseMatrix diffusion, List<String> states) {
        return Simplifier.simplify(along(e, diffusion.column(source), states));
    }

    /** The derivative of an expression while the states move at these speeds. */
    public static Expr along(Expr e, SparseVector speeds, List<String> states) {
        return speeds.dot(k -> Derivative.of(e, states.get(k)));
    }

    /** The coefficient of each source in the noise of an expression of the states. */
    public static SparseVector noiseOf(Expr e, Equation equation) {
        List<String> names = equation.names();
        return SparseVector.of(IntStream.range(0, equation.sources().size())
                .mapToObj(j -> along(e, j, equation.diffusion(), names))
                .toList());
    }

    /** The variance per unit of time that the noise gives to an expression of the states. */
    public static Expr varianceRate(Expr e, Equation equation) {
        return Simplifier.simplify(noiseOf(e, equation).squaredNorm());
    }
}
