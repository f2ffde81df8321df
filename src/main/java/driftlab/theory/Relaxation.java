package driftlab.theory;

import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.model.BoundaryRule;
import driftlab.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/**
 * Follows a system of ordinary equations until it stands still. The method is the extrapolated linearly implicit Euler
 * scheme (Hairer and Wanner 1996, section IV.9): stiffness does not hold it back, and as the steps grow near a steady
 * state it turns into Newton's method. Errors are relative, so that a state that almost dies out can still recover.
 */
final class Relaxation {
    private static final int ORDER = 7;
    private static final double TOLERANCE = 1e-12;
    private static final int MOST_STEPS = 20_000;

    private final int n;
    private final int pinned;
    private final List<Variable> states;
    private final Formula[] drift;
    private final Formula[][] slopes;
    private final double[] low;
    private final double[] high;
    private final boolean[] absorbed;

    /** {@code pinned} counts the weighted sums of states that never change. */
    Relaxation(List<Variable> states, List<Expr> rates, Map<String, Double> parameters, int pinned) {
        this.pinned = pinned;
        this.states = states;
        n = states.size();
        List<Symbol> names = states.stream().map(state -> symbol(state.name())).toList();
        drift = rates.stream().map(rate -> new Formula(rate, names)).toArray(Formula[]::new);
        slopes = rates.stream()
                .map(rate -> names.stream()
                        .map(name -> new Formula(Derivative.of(rate, name.name()), names))
                        .toArray(Formula[]::new))
                .toArray(Formula[][]::new);
        low = vector(i -> Draws.fixed(states.get(i).low().bind(parameters), "a bound"));
        high = vector(i -> Draws.fixed(states.get(i).high().bind(parameters), "a bound"));
        absorbed = new boolean[n];
    }

    double[] from(double[] start) {
        double[] x = start.clone();
        double[] peak = vector(i -> Math.abs(start[i]));
        double time = 0;
        double h = 1e-6 / Math.max(norm(jacobian(x)), 1e-6);
        for (int step = 0; step < MOST_STEPS; step++) {
            confine(x, peak);
            double[] rate = rate(x);
            if (!Arrays.stream(rate).allMatch(Double::isFinite)) {
                throw new NoAnswer(Potential.NOT_FINITE);
            }

            double[] rounding = vector(i -> rate[i] == 0 ? 0 : drift[i].rounding());
            double[][] jacobian = jacobian(x);
            double[] rest =
                    isStill(x, rate, rounding, peak, time) ? x : step % 32 == 31 ? capture(x, jacobian, peak) : null;
            if (rest != null) {
                return vector(i -> Math.abs(rest[i]) < 1e-18 * peak[i] ? 0 : rest[i]);
            }
            double[][] ends = extrapolate(x, jacobian, h);
            // A state that rises from 0 like a high power of t cannot be followed to relative accuracy, and need not
            // be.
            double largest = Arrays.stream(ends[0]).map(Math::abs).max().orElse(0);
            double error = 0;
            for (int i = 0; i < n; i++) {
                double allowed = TOLERANCE * Math.max(Math.abs(x[i]), Math.abs(ends[0][i]))
                        + 1e3 * rounding[i] * Math.min(h, 1 / Math.abs(jacobian[i][i]))
                        + (start[i] == 0 ? 1e-18 * largest : 0)
                        + 1e-300;
                double beyond = Math.max(low[i] - ends[0][i], ends[0][i] - high[i]);
                error = Math.max(error, Math.abs(ends[0][i] - ends[1][i]) / allowed);
                error = beyond > 1e-13 * Math.max(peak[i], 1e-10) && rule(i) != null ? Math.max(error, 1e3) : error;
            }
            if (error <= 1) {
                x = ends[0];
                time += h;
                for (int i = 0; i < n; i++) {
                    peak[i] = Math.max(peak[i], Math.abs(x[i]));
                    if (peak[i] > 1e40 * Math.max(1, Math.abs(start[i]))) {
                        throw new NoAnswer(NoiseFree.ESCAPES);
                    }
                }
            }
            h *= Double.isNaN(error) ? 0.2 : Math.max(0.2, Math.min(4, 0.8 * StrictMath.pow(error, -1.0 / ORDER)));
        }
        throw new NoAnswer("the noise-free path does not settle: it may run round a cycle");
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
        double[] change = change(x, jacobian, 30 / damping, 24);
        double[] rest = vector(i -> x[i] + change[i]);
        double[] left = change(rest, jacobian, 30 / damping, 1);
        for (int i = 0; i < n; i++) {
            boolean inside = rest[i] > low[i] - 1e-18 * peak[i] && rest[i] < high[i] + 1e-18 * peak[i];
            if (!(inside && Math.abs(change[i]) <= 1e-3 * peak[i] && Math.abs(left[i]) <= 1e-13 * peak[i])) {
                return null;
            }
        }
        double shift = MatrixUtils.createRealMatrix(linearised(rest))
                .subtract(MatrixUtils.createRealMatrix(jacobian))
                .getNorm();
        // The second pass starts afresh, so that a state that tends to 0 is not left with the rounding of the first.
        double[] last = change(rest, jacobian, 30 / damping, 4);
        return shift <= 0.01 * damping ? vector(i -> rest[i] + last[i]) : null;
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

    private @Nullable BoundaryRule rule(int i) {
        return states.get(i).rule();
    }

    private void confine(double[] x, double[] peak) {
        for (int i = 0; i < n; i++) {
            double inside = Math.max(low[i], Math.min(high[i], x[i]));
            if (rule(i) == null && Math.abs(inside - x[i]) > 1e-9 * peak[i]) {
                throw new NoAnswer(NoiseFree.LEAVES);
            }
            if (rule(i) != null) {
                x[i] = inside;
                absorbed[i] |= rule(i) == BoundaryRule.ABSORB && (inside == low[i] || inside == high[i]);
            }
        }
    }

    private boolean isHeld(int i, double x, double rate) {
        return absorbed[i] || (rule(i) != null && ((x == low[i] && rate < 0) || (x == high[i] && rate > 0)));
    }

    private double[] rate(double[] x) {
        return vector(i -> {
            double rate = drift[i].at(x);
            return isHeld(i, x[i], rate) ? 0 : rate;
        });
    }

    /** The matrix of the equations linearised at x. */
    double[][] linearised(double[] x) {
        return Arrays.stream(slopes).map(row -> vector(j -> row[j].at(x))).toArray(double[][]::new);
    }

    private double[][] jacobian(double[] x) {
        double[][] jacobian = new double[n][n];
        for (int i = 0; i < n; i++) {
            // A state at rest on 0 must stay exactly there, however unstable that is.
            double rate = drift[i].at(x);
            for (int j = 0; j < n && !isHeld(i, x[i], rate) && !(x[i] == 0 && rate == 0); j++) {
                double slope = slopes[i][j].at(x);
                jacobian[i][j] = Double.isFinite(slope) ? slope : 0;
            }
        }
        return jacobian;
    }

    /** The state after one step, to the highest order and to the one below. */
    private double[][] extrapolate(double[] x, double[][] jacobian, double h) {
        double[][] table = new double[ORDER][];
        for (int k = 0; k < ORDER; k++) {
            table[k] = change(x, jacobian, h / (k + 1), k + 1);
            for (int j = k - 1; j >= 0; j--) {
                double[] finer = table[j + 1];
                double[] coarser = table[j];
                double ratio = (k + 1.0) / (j + 1) - 1;
                table[j] = vector(i -> finer[i] + (finer[i] - coarser[i]) / ratio);
            }
        }
        return new double[][] {vector(i -> x[i] + table[0][i]), vector(i -> x[i] + table[1][i])};
    }

    private double[] change(double[] x, double[][] jacobian, double h, int steps) {
        DecompositionSolver solver = new LUDecomposition(
                        MatrixUtils.createRealIdentityMatrix(n)
                                .subtract(MatrixUtils.createRealMatrix(jacobian).scalarMultiply(h)),
                        Double.MIN_NORMAL)
                .getSolver();
        if (!solver.isNonSingular()) {
            return vector(i -> Double.NaN);
        }
        double[] change = new double[n];
        for (int step = 0; step < steps; step++) {
            double[] rate = rate(vector(i -> x[i] + change[i]));
            double[] solved = solver.solve(new ArrayRealVector(rate, false)).toArray();
            Arrays.setAll(change, i -> x[i] + change[i] == 0 && rate[i] == 0 ? change[i] : change[i] + h * solved[i]);
        }
        return change;
    }

    private static double norm(double[][] matrix) {
        return MatrixUtils.createRealMatrix(matrix).getNorm();
    }

    private double[] vector(IntToDoubleFunction entry) {
        double[] vector = new double[n];
        Arrays.setAll(vector, entry);
        return vector;
    }
}
