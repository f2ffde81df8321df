package driftlab.theory.linear;

import driftlab.support.Vectors;
import driftlab.theory.numeric.NoAnswer;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Stationary variances of {@code dx = A x dt + B dW}, by the low-rank ADI iteration on the adjoint Lyapunov equation (Penzl 2000;
 * Benner, Kürschner and Saak 2013). It needs sparse solves only, and a conserved direction drops out by itself.
 */
public final class Lyapunov {
    private static final double SHIFT_RATIO = 4;
    private static final double MOST_WORK = 1e9;

    private final SparseOperator adjoint;
    private final ToDoubleFunction<double[]> noise;
    private final double slowest;
    private final double[] shifts;
    private final List<UnaryOperator<double[]>> solvers;
    private final double cycles;

    /**
     * @param noise the variance per unit of time that the noise gives to a weighted sum of the states
     * @param slowest no mode that decays does so more slowly
     */
    public Lyapunov(SparseOperator matrix, ToDoubleFunction<double[]> noise, double slowest) {
        adjoint = matrix.transposed();
        this.noise = noise;
        this.slowest = slowest;
        shifts = DoubleStream.iterate(
                        Math.max(slowest, matrix.norm()), shift -> shift >= slowest / 2, shift -> shift / SHIFT_RATIO)
                .toArray();
        ShiftedSolver solver = new ShiftedSolver(adjoint);
        solvers = Arrays.stream(shifts).mapToObj(solver::at).toList();
        cycles = MOST_WORK / shifts.length / (100 + Math.sqrt(solver.work() * matrix.size()));
    }

    /** That of a weighted sum of the states. */
    public double variance(double[] weights) {
        double size = Vectors.norm(weights);
        double[] residual = weights.clone();
        double total = 0;
        for (int cycle = 0; cycle < cycles && Vectors.norm(residual) <= 1e12 * size; cycle++) {
            boolean decayed =
                    Vectors.norm(adjoint.times(residual)) <= Math.max(1e-7 * slowest, 1e-14 * adjoint.norm()) * size;
            double before = Vectors.norm(residual);
            double added = 0;
            for (int k = 0; k < shifts.length; k++) {
                double twice = 2 * shifts[k];
                double[] solved = solvers.get(k).apply(residual);
                added += twice * noise.applyAsDouble(solved);
                Arrays.setAll(residual, i -> residual[i] - twice * solved[i]);
            }
            total += added;
            if (decayed
                    && (added <= 1e-10 * total
                            || added
                                    <= 1e-20
                                            * noise.applyAsDouble(Vectors.of(weights.length, i -> size * (1 + i % 3)))
                                            / slowest)) {
                return total;
            }
            if (decayed && Vectors.norm(residual) > (1 - 1e-9) * before) {
                throw new NoAnswer(
                        "the noise moves a sum that nothing pulls back, so the variance grows without limit");
            }
        }
        throw new NoAnswer("its slowest waves die out too slowly, if at all, for the variance to be worked out");
    }
}
