package driftlab.theory.equilibrium;

import driftlab.support.Prose;
import driftlab.support.Vectors;
import driftlab.theory.linear.ShiftedSolver;
import driftlab.theory.linear.SparseOperator;
import driftlab.theory.numeric.NoAnswer;
import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds a steady state of many equations by linearly implicit Euler steps that grow until they are Newton's (Kelley and Keyes
 * 1998, "Convergence analysis of pseudo-transient continuation").
 */
record PseudoTransient(SparseSystem system, Map<String, Double> parameters, double[] low, double[] high) {
    static final String MEETS_BOUND = "the noise-free path meets a bound, and that is solved for at most "
            + NoiseFreeModel.MOST_WITH_RULES + " states";

    /** The error of a step, as a share of the states' sizes, while the path is followed. */
    private static final double TOLERANCE = 3e-4;

    private static final int MOST_STEPS = 1500;
    private static final int MOST_NEWTON_STEPS = 60;
    private static final double MOST_WORK = 2e10;

    /** Whether every rate is 0 but for rounding. */
    boolean isAtRest(double[] x) {
        return isAtRest(
                system.rate(x, parameters),
                system.jacobian(x, parameters),
                Arrays.stream(x).map(Math::abs).toArray());
    }

    /** Where the path from a start comes to rest. Steps this long may also end on a steady state that repels. */
    double[] followed(double[] start) {
        return solve(start, TOLERANCE, MOST_STEPS);
    }

    /** A steady state near the start, stable or not. */
    double[] nearby(double[] start) {
        return solve(start, Double.POSITIVE_INFINITY, MOST_NEWTON_STEPS);
    }

    private double[] solve(double[] start, double tolerance, int steps) {
        int n = start.length;
        double[] x = start.clone();
        double[] peak = Arrays.stream(start).map(Math::abs).toArray();
        double h = Double.NaN;
        double work = 0;
        int outside = 0;
        for (int step = 0; step < steps && work < MOST_WORK; step++) {
            double[] rate = system.rate(x, parameters);
            SparseOperator jacobian = system.jacobian(x, parameters);
            if (!Double.isFinite(Vectors.norm(rate) + jacobian.norm())) {
                throw new NoAnswer(NoAnswer.NOT_FINITE);
            }
            double[] from = x;
            if (isAtRest(rate, jacobian, Vectors.of(n, i -> Math.abs(from[i]) + 1e-3 * peak[i]))) {
                return Vectors.of(n, i -> Math.abs(from[i]) < 1e-12 * peak[i] ? 0 : from[i]);
            }
            double fastest = Math.max(jacobian.norm(), 1e-9);
            h = Double.isNaN(h) ? (Double.isFinite(tolerance) ? 0.01 : 10) / fastest : Math.min(h, 1e10 / fastest);
            ShiftedSolver solver = new ShiftedSolver(jacobian);
            work += 2 * solver.work() + 2000.0 * n;
            double[] whole = plus(x, solver.at(1 / h).apply(rate));
            UnaryOperator<double[]> half = solver.at(2 / h);
            double[] middle = plus(x, half.apply(rate));
            double[] end =
                    Double.isFinite(tolerance) ? plus(middle, half.apply(system.rate(middle, parameters))) : whole;
            double floor = 1e-3 * Arrays.stream(end).map(Math::abs).max().orElseThrow() + 1e-300;
            double error = IntStream.range(0, n)
                            .mapToDouble(i -> Math.abs(end[i] - whole[i]) / (peak[i] + Math.abs(end[i]) + floor))
                            .max()
                            .orElseThrow()
                    / tolerance;
            if (IntStream.range(0, n)
                    .anyMatch(i -> Math.max(low[i] - end[i], end[i] - high[i]) > 1e-9 * (peak[i] + floor))) {
                if (++outside > MOST_NEWTON_STEPS / 2) {
                    throw new NoAnswer(MEETS_BOUND);
                }
                error = Math.max(error, 16);
            }
            if (error <= 1) {
                x = Vectors.of(n, i -> Math.max(low[i], Math.min(high[i], end[i])));
                Arrays.setAll(peak, i -> Math.max(peak[i], Math.abs(end[i])));
            }
            h *= Double.isNaN(error) ? 0.2 : Math.max(0.2, Math.min(4, 0.9 / Math.sqrt(error)));
        }
        throw new NoAnswer("the noise-free path does not settle within " + Prose.count(steps, "step"));
    }

    private static boolean isAtRest(double[] rate, SparseOperator jacobian, double[] sizes) {
        double[] terms = jacobian.absolute().times(sizes);
        return IntStream.range(0, rate.length).allMatch(i -> Math.abs(rate[i]) <= 1e-14 * terms[i]);
    }

    private static double[] plus(double[] x, double[] change) {
        return Vectors.of(x.length, i -> x[i] + change[i]);
    }
}
