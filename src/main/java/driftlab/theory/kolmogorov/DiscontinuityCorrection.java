package driftlab.theory.kolmogorov;

import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.support.Sorted;
import driftlab.support.Vectors;
import driftlab.theory.numeric.Discontinuities;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.Quadrature;
import driftlab.theory.numeric.Stencil;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Lets a grid feel a jump or a kink of a quantity at its true place. The nodes beside it take the quantity's average
 * under the cubic interpolation kernel, which keeps the order of the scheme (Kreiss, Thomée and Widlund 1970).
 */
final class DiscontinuityCorrection {
    private DiscontinuityCorrection() {}

    /** Corrects the values that e has on the nodes, and returns some that it has between them. */
    static double[] smooth(double[] values, double[] nodes, Expr e, Symbol x) {
        Function<Expr, DoubleUnaryOperator> byRank = byRank(nodes, x);
        double[] jumps = Discontinuities.features(ranks(nodes), e, byRank);
        DoubleUnaryOperator quantity = byRank.apply(e);
        Arrays.stream(jumps)
                .flatMap(jump -> DoubleStream.of(-1, 0, 1, 2).map(step -> Math.floor(jump) + step))
                .distinct()
                .filter(i -> i >= 2 && i < nodes.length - 2)
                .forEach(i -> values[(int) i] = Quadrature.integral(
                        rank -> kernel(Math.abs(rank - i)) * quantity.applyAsDouble(rank),
                        Sorted.merged(
                                new double[] {i - 2, i - 1, i, i + 1, i + 2},
                                Arrays.stream(jumps)
                                        .filter(jump -> Math.abs(jump - i) < 2)
                                        .toArray()),
                        1e-6));
        return IntStream.range(1, jumps.length)
                .mapToDouble(i -> quantity.applyAsDouble(jumps[i - 1] / 2 + jumps[i] / 2))
                .toArray();
    }

    /** Whether e has a feature that falls between the nodes. */
    static boolean isHidden(double[] nodes, Expr e, Symbol x) {
        return Discontinuities.hides(ranks(nodes), e, byRank(nodes, x));
    }

    private static double[] ranks(double[] nodes) {
        return Vectors.of(nodes.length, i -> i);
    }

    private static Function<Expr, DoubleUnaryOperator> byRank(double[] nodes, Symbol x) {
        double[] ranks = ranks(nodes);
        return part -> {
            Formula formula = new Formula(part, List.of(x));
            return rank -> formula.applyAsDouble(Stencil.around(ranks, rank, 3).apply(nodes));
        };
    }

    private static double kernel(double d) {
        return d < 1 ? (1 - d * d) * (2 - d) / 2 : (1 - d) * (2 - d) * (3 - d) / 6;
    }
}
