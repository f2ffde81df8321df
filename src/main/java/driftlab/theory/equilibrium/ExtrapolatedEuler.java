package driftlab.theory.equilibrium;

import driftlab.support.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * One step of the extrapolated linearly implicit Euler scheme (Hairer and Wanner 1996, section IV.9). Stiffness does not hold
 * it back, and as the steps grow near a steady state it turns into Newton's method.
 */
record ExtrapolatedEuler(UnaryOperator<double[]> rate, double[] x, double[][] jacobian) {
    static final int ORDER = 7;

    /** The state after a step of length h, to the highest order and to the one below. */
    double[][] step(double h) {
        int n = x.length;
        double[][] table = new double[ORDER][];
        for (int k = 0; k < ORDER; k++) {
            table[k] = change(h / (k + 1), k + 1);
            for (int j = k - 1; j >= 0; j--) {
                double[] finer = table[j + 1];
                double[] coarser = table[j];
                double ratio = (k + 1.0) / (j + 1) - 1;
                table[j] = Vectors.of(n, i -> finer[i] + (finer[i] - coarser[i]) / ratio);
            }
        }
        return new double[][] {Vectors.of(n, i -> x[i] + table[0][i]), Vectors.of(n, i -> x[i] + table[1][i])};
    }

    /** The change in x over some linearly implicit Euler steps of length h. */
    double[] change(double h, int steps) {
        int n = x.length;
        DecompositionSolver solver = new LUDecomposition(
                        MatrixUtils.createRealIdentityMatrix(n)
                                .subtract(MatrixUtils.createRealMatrix(jacobian).scalarMultiply(h)),
                        Double.MIN_NORMAL)
                .getSolver();
        if (!solver.isNonSingular()) {
            return Vectors.of(n, i -> Double.NaN);
        }
        double[] change = new double[n];
        for (int step = 0; step < steps; step++) {
            double[] speed = rate.apply(Vectors.of(n, i -> x[i] + change[i]));
            double[] solved = solver.solve(new ArrayRealVector(speed, false)).toArray();
            Arrays.setAll(change, i -> x[i] + change[i] == 0 && speed[i] == 0 ? change[i] : change[i] + h * solved[i]);
        }
        return change;
    }
}
