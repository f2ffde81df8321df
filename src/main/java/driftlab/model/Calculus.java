package driftlab.model;

import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.square;
import static driftlab.expr.Exprs.sum;

import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Simplifier;
import java.util.List;
import java.util.stream.IntStream;

/** What Itô's formula asks of a diffusion matrix. */
public final class Calculus {
    private Calculus() {}

    /**
     * What the Itô drift gains when one state's noise {@code row} is read as Stratonovich:
     * {@code 1/2 sum_jk diffusion_kj d(row_j)/dx_k} (Kloeden and Platen 1992, section 4.9).
     */
    public static Expr itoCorrection(List<Expr> row, List<List<Expr>> diffusion, List<String> states) {
        return Simplifier.simplify(sum(IntStream.range(0, row.size())
                .mapToObj(j -> multiply(0.5, along(row.get(j), j, diffusion, states)))));
    }

    /** The derivative of an expression in the direction in which one source moves the states. */
    public static Expr along(Expr e, int source, List<List<Expr>> diffusion, List<String> states) {
        return Simplifier.simplify(
                along(e, diffusion.stream().map(row -> row.get(source)).toList(), states));
    }

    /** The derivative of an expression while the states move at these speeds. */
    public static Expr along(Expr e, List<Expr> speeds, List<String> states) {
        return sum(IntStream.range(0, states.size())
                .filter(k -> !speeds.get(k).is(0))
                .mapToObj(k -> multiply(speeds.get(k), Derivative.of(e, states.get(k)))));
    }

    /** The variance per unit of time that the noise gives to an expression of the states. */
    public static Expr varianceRate(Expr e, Equation equation) {
        return Simplifier.simplify(sum(IntStream.range(0, equation.sources().size())
                .mapToObj(j -> square(along(e, j, equation.diffusion(), equation.names())))));
    }
}
