package driftlab.theory.equilibrium;

import driftlab.support.Vectors;
import driftlab.theory.numeric.NoAnswer;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/**
 * Follows a system of ordinary equations until it stands still. The method is the extrapolated linearly implicit Euler
 * scheme (Hairer and Wanner 1996, section IV.9): stiffness does not hold it back, and as the steps grow near a steady
 * state it turns into Newton's method. Errors are relative, so that a state that almost dies out can still recover.
 */
final class SteadyStateSolver {
    private static final int ORDER = 7;
    private static final double TOLERANCE = 1e-12;
    private static final int MOST_STEPS = 20_000;

    private final int n;
    private final int pinned;
    private final OdeSystem system;

    /** {@code pinned} counts the weighted sums of states that never change. */
    SteadyStateSolver(OdeSystem system, int pinned) {
        this.system = system;
        this.pinned = pinned;
        n = system.size();
    }

    double[] from(double[] start) {
        double[] x = start.clone();
        double[] peak = Vectors.of(n, i -> Math.abs(start[i]));
        double time = 0;
        double h = 1e-6 / Math.max(norm(system.jacobian(x)), 1e-6);
        for (int step = 0; step < MOST_STEPS; step++) {
            system.confine(x, peak);
            double[] rate = system.rate(x);
            if (!Arrays.stream(rate).allMatch(Double::isFinite)) {
                throw new NoAnswer(NoAnswer.NOT_FINITE);
            }

            double[] rounding = Vectors.of(n, i -> rate[i] == 0 ? 0 : system.rounding(i));
            double[][] jacobian = system.jacobian(x);
            double[] rest =
                    isStill(x, rate, rounding, peak, time) ? x : step % 32 == 31 ? capture(x, jacobian, peak) : null;
            if (rest != null) {
                return Vectors.of(n, i -> Math.abs(rest[i]) < 1e-18 * peak[i] ? 0 : rest[i]);
            }
            double length = h;
            double[][] ends = extrapolate(x, jacobian, length);
            double error = error(
                    start, x, ends, peak, i -> 1e3 * rounding[i] * Math.min(length, 1 / Math.abs(jacobian[i][i])));
            if (error <= 1) {
                x = ends[0];
                time += h;
                for (int i = 0; i < n; i++) {
                    peak[i] = Math.max(peak[i], Math.abs(x[i]));
                    if (peak[i] > 1e40 * Math.max(1, Math.abs(start[i]))) {
                        throw new NoAnswer(NoiseFreeModel.ESCAPES);
                    }
                }
            }
            h *= Double.isNaN(error) ? 0.2 : Math.max(0.2, Math.min(4, 0.8 * StrictMath.pow(error, -1.0 / ORDER)));
        }
        throw new NoAnswer("the noise-free path does not settle: it may run round a cycle");
    }

    /** The largest error of a step from x, as a share of what is allowed. */
    private double error(double[] start, double[] x, double[][] ends, double[] peak, IntToDoubleFunction rounding) {
        double largest = Arrays.stream(ends[0]).map(Math::abs).max().orElse(0);
        double error = 0;
        for (int i = 0; i < n; i++) {
            // A state that rises from 0 like a high power of t cannot be followed to relative accuracy.
            double allowed = TOLERANCE * Math.max(Math.abs(x[i]), Math.abs(ends[0][i]))
                    + rounding.applyAsDouble(i)
                    + (start[i] == 0 ? 1e-18 * largest : 0)
                    + 1e-300;
            error = Math.max(error, Math.abs(ends[0][i] - ends[1][i]) / allowed);
            if (system.overshoot(i, ends[0][i]) > 1e-13 * Math.max(peak[i], 1e-10)) {
                error = Math.max(error, 1e3);
            }
        }
        return error;
    }

    /**
     * The stable steady state that has caught the path, if there is one: it is near, and the linearisation changes far less
     * on the way than it damps. This spares following a slow spiral all the way in.
     */
    private double @Nullable [] capture(double[] x, double[][] jacobian, double[] peak) {
        double damping = -Equilibria.slowestRate(jacobian, pinned);
        if (!(damping > 0)) {
            return null;
        }
        double[] change = system.change(x, jacobian, 30 / damping, 24);
        double[] rest = Vectors.of(n, i -> x[i] + change[i]);
        double[] left = system.change(rest, jacobian, 30 / damping, 1);
        for (int i = 0; i < n; i++) {
            boolean inside = system.admits(i, rest[i], 1e-18 * peak[i]);
            if (!(inside && Math.abs(change[i]) <= 1e-3 * peak[i] && Math.abs(left[i]) <= 1e-13 * peak[i])) {
                return null;
            }
        }
        double shift = MatrixUtils.createRealMatrix(system.linearised(rest))
                .subtract(MatrixUtils.createRealMatrix(jacobian))
                .getNorm();
        // The second pass starts afresh, so that a state that tends to 0 is not left with the rounding of the first.
        double[] last = system.change(rest, jacobian, 30 / damping, 4);
        return shift <= 0.01 * damping ? Vectors.of(n, i -> rest[i] + last[i]) : null;
    }

    private boolean isStill(double[] x, double[] rate, double[] rounding, double[] peak, double time) {
        for (int i = 0; i < n; i++) {
            boolean extinct = Math.abs(x[i]) < 1e-18 * peak[i] && x[i] * rate[i] <= 0;
            boolean spent = time > 0 && Math.abs(rate[i]) * time < 1e-17 * Math.abs(x[i]);
            if (Math.abs(rate[i]) > 2 * rounding[i] && !extinct && !spent) {
                return false;
            }
        }
        return true;
    }

    /** The state after one step, to the highest order and to the one below. */
    private double[][] extrapolate(double[] x, double[][] jacobian, double h) {
        double[][] table = new double[ORDER][];
        for (int k = 0; k < ORDER; k++) {
            table[k] = system.change(x, jacobian, h / (k + 1), k + 1);
            for (int j = k - 1; j >= 0; j--) {
                double[] finer = table[j + 1];
                double[] coarser = table[j];
                double ratio = (k + 1.0) / (j + 1) - 1;
                table[j] = Vectors.of(n, i -> finer[i] + (finer[i] - coarser[i]) / ratio);
            }
        }
        return new double[][] {Vectors.of(n, i -> x[i] + table[0][i]), Vectors.of(n, i -> x[i] + table[1][i])};
    }

    private static double norm(double[][] matrix) {
        return MatrixUtils.createRealMatrix(matrix).getNorm();
    }
}
