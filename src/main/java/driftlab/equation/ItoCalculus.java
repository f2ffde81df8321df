package driftlab.equation;

import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sum;

import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Simplifier;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** What Itô's formula asks of a diffusion matrix. */
public final class ItoCalculus {
    private ItoCalculus() {}

    /**
     * What the Itô drift gains when one state's noise {@code row} is read as Stratonovich:
     * {@code 1/2 sum_jk diffusion_kj d(row_j)/dx_k} (Kloeden and Platen 1992, section 4.9).
     */
    public static Expr itoCorrection(SparseVector row, SparseMatrix diffusion, StateNames states) {
        return Simplifier.simplify(sum(row.entries().stream()
                .map(g -> multiply(0.5, along(g.value(), g.index(), diffusion, states)))));
    }

    /** The derivative of an expression in the direction in which one source moves the states. */
    public static Expr along(Expr e, int source, SparseMatrix diffusion, StateNames states) {
        SparseVector speeds = diffusion.column(source);
        // Either the source moves few states, or the expression holds few.
        return Simplifier.simplify(
                speeds.entries().size() <= 8
                        ? speeds.dot(k -> Derivative.of(e, states.get(k)))
                        : along(e, speeds::get, states));
    }

    /** The derivative of an expression while the states move at these speeds. */
    public static Expr along(Expr e, IntFunction<Expr> speeds, StateNames states) {
        return sum(states.gradient(e).entries().stream()
                .map(slope -> multiply(speeds.apply(slope.index()), slope.value())));
    }

    /** The sources that move any state of an expression, rising. */
    public static int[] sourcesActingOn(Expr e, Equation equation) {
        return equation.names()
                .usedBy(e)
                .flatMap(i -> equation.diffusion().row(i).indices())
                .distinct()
                .sorted()
                .toArray();
    }

    /** The coefficient of each source in the noise of an expression of the states. */
    public static SparseVector noiseOf(Expr e, Equation equation) {
        SortedMap<Integer, List<Expr>> bySource = new TreeMap<>();
        for (SparseVector.Entry slope : equation.names().gradient(e).entries()) {
            for (SparseVector.Entry g : equation.diffusion().row(slope.index()).entries()) {
                bySource.computeIfAbsent(g.index(), key -> new ArrayList<>(1)).add(multiply(g.value(), slope.value()));
            }
        }
        return new SparseVector(bySource.entrySet().stream()
                .map(each -> new SparseVector.Entry(each.getKey(), Simplifier.simplify(sum(each.getValue().stream()))))
                .toList());
    }

    /** The variance per unit of time that the noise gives to an expression of the states. */
    public static Expr varianceRate(Expr e, Equation equation) {
        return Simplifier.simplify(noiseOf(e, equation).squaredNorm());
    }
}
