package driftlab.theory.equilibrium;

import driftlab.support.Decimals;
import driftlab.support.Vectors;
import driftlab.theory.numeric.NoAnswer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.NoBracketingException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/** Follows a system of ordinary equations from one start until it stands still, or is seen to run round a cycle. */
final class SteadyStateSolver {
    /** Errors are relative, so that a state that almost dies out can still recover. */
    private static final double TOLERANCE = 1e-12;

    /** Where a path oscillates it is followed less closely. The steady state itself is found to full accuracy. */
    private static final double OSCILLATING_TOLERANCE = 1e-9;

    private static final int FEW_TURNS = 4;

    /** From so many steps on, a limit that was only extrapolated will do. */
    private static final int STALLED = 4000;

    private final int mostSteps;

    private final int n;
    private final int pinned;
    private final OdeSystem system;

    /** {@code pinned} counts the weighted sums of states that never change. */
    SteadyStateSolver(OdeSystem system, int pinned, int mostSteps) {
        this.mostSteps = mostSteps;
        this.system = system;
        this.pinned = pinned;
        n = system.size();
    }

    double[] from(double[] start) {
        double[] x = start.clone();
        double[] peak = Vectors.of(n, i -> Math.abs(start[i]));
        LogCoordinates coordinates = new LogCoordinates(system, peak);
        ReturnMap returns = new ReturnMap(start, peak);
        SlowApproach approach = new SlowApproach(peak);
        double time = 0;
        double h = 1e-6 / Math.max(norm(system.jacobian(x)), 1e-6);
        for (int step = 0; step < mostSteps; step++) {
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
            double[] from = x;
            ExtrapolatedEuler scheme = coordinates.from(x, rate, jacobian);
            double[][] ends = scheme.step(length);
            double error = error(
                    start,
                    scheme.x(),
                    ends,
                    peak,
                    coordinates,
                    returns.turns() > FEW_TURNS ? OSCILLATING_TOLERANCE : TOLERANCE,
                    i -> 1e3
                            * rounding[i]
                            / (coordinates.isLogarithm(i) ? from[i] : 1)
                            * Math.min(length, 1 / Math.abs(scheme.jacobian()[i][i])));
            if (error <= 1) {
                x = coordinates.moveTo(ends[0]);
                time += h;
                for (int i = 0; i < n; i++) {
                    peak[i] = Math.max(peak[i], Math.abs(x[i]));
                    if (peak[i] > 1e40 * Math.max(1, Math.abs(start[i]))) {
                        throw new NoAnswer(NoiseFreeModel.ESCAPES);
                    }
                }
                approach.follow(time - length, length, part -> coordinates.states(scheme.step(part)[0]));
                if (step >= STALLED
                        && returns.turns() <= FEW_TURNS
                        && approach.limit().isPresent()) {
                    return approach.limit().get();
                }
                int peaked = returns.follow(rate, x, system.rate(x));
                if (peaked >= 0) {
                    returns.add(coordinates.states(peakWithin(scheme, length, peaked)));
                    x = afterReturn(returns).orElse(x);
                }
            }
            h *= Double.isNaN(error)
                    ? 0.2
                    : Math.max(0.2, Math.min(4, 0.8 * StrictMath.pow(error, -1.0 / ExtrapolatedEuler.ORDER)));
        }
        throw new NoAnswer(
                "the noise-free path does not settle: it was still moving at t = " + Decimals.rounded(time, 2));
    }

    /** Where to go on from, if turns can be skipped. */
    private Optional<double[]> afterReturn(ReturnMap returns) {
        if (returns.hasClosed()) {
            throw new NoAnswer("the noise-free path does not settle: it runs round a cycle");
        }
        return returns.skip()
                .filter(ahead -> IntStream.range(0, n).allMatch(i -> system.admits(i, ahead[i], 0) || ahead[i] == 0));
    }

    /** The place within a step at which a state's rate falls through 0. */
    private static double[] peakWithin(ExtrapolatedEuler scheme, double length, int state) {
        UnivariateFunction rate = h -> scheme.rate().apply(scheme.step(h)[0])[state];
        try {
            return scheme.step(new BrentSolver(1e-11 * length).solve(100, rate, 0, length))[0];
        } catch (NoBracketingException | TooManyEvaluationsException atTheEnd) {
            return scheme.step(length)[0];
        }
    }

    /** The largest error of a step from x, as a share of what is allowed. All are in the step's own coordinates. */
    private double error(
            double[] start,
            double[] x,
            double[][] ends,
            double[] peak,
            LogCoordinates coordinates,
            double tolerance,
            IntToDoubleFunction rounding) {
        double largest =
                Arrays.stream(coordinates.states(ends[0])).map(Math::abs).max().orElse(0);
        double error = 0;
        for (int i = 0; i < n; i++) {
            // A state that rises from 0 like a high power of t cannot be followed to relative accuracy.
            double allowed = tolerance * Math.max(Math.abs(x[i]), Math.abs(ends[0][i]))
                    + rounding.applyAsDouble(i)
                    + (start[i] == 0 ? 1e-18 * largest : 0)
                    + 1e-300;
            error = Math.max(error, Math.abs(ends[0][i] - ends[1][i]) / allowed);
            if (!coordinates.isLogarithm(i) && system.overshoot(i, ends[0][i]) > 1e-13 * Math.max(peak[i], 1e-10)) {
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
        double[] change = new ExtrapolatedEuler(system::rate, x, jacobian).change(30 / damping, 24);
        double[] rest = Vectors.of(n, i -> x[i] + change[i]);
        ExtrapolatedEuler fromRest = new ExtrapolatedEuler(system::rate, rest, jacobian);
        double[] left = fromRest.change(30 / damping, 1);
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
        double[] last = fromRest.change(30 / damping, 4);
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

    private static double norm(double[][] matrix) {
        return MatrixUtils.createRealMatrix(matrix).getNorm();
    }
}
