package driftlab.theory.equilibrium;

import driftlab.support.Vectors;
import java.util.Arrays;

/**
 * Follows the logarithm of each state that has almost died out, and is a factor of its own rate. Between two epidemics the
 * infected may fall far below the range of doubles, and still recover.
 */
final class LogCoordinates {
    private static final double DEEP = 1e-6;

    /** The equations see a state that lies deeper at this share of its peak, where they are as good as linear in it. */
    private static final double FLOOR = 1e-100;

    private final OdeSystem system;
    private final double[] peak;

    /** NaN for a state that is followed as it is. */
    private final double[] logs;

    /** The caller keeps {@code peak} up to date. */
    LogCoordinates(OdeSystem system, double[] peak) {
        this.system = system;
        this.peak = peak;
        logs = Vectors.of(peak.length, i -> Double.NaN);
    }

    boolean isLogarithm(int i) {
        return !Double.isNaN(logs[i]);
    }

    /** Chooses the coordinates for a step from x, and returns that step. */
    ExtrapolatedEuler from(double[] x, double[] rate, double[][] jacobian) {
        int n = x.length;
        for (int i = 0; i < n; i++) {
            boolean deep = system.isFactor(i) && x[i] > 0 && x[i] < DEEP * peak[i];
            boolean linear = Math.abs(rate[i] / x[i] - jacobian[i][i]) <= 0.01 * Math.abs(jacobian[i][i]);
            logs[i] = !deep ? Double.NaN : isLogarithm(i) || !linear ? logs[i] : StrictMath.log(x[i]);
        }
        double[][] slopes = new double[n][];
        Arrays.setAll(
                slopes,
                i -> Vectors.of(
                        n,
                        j -> jacobian[i][j] * (isLogarithm(j) ? x[j] : 1) / (isLogarithm(i) ? x[i] : 1)
                                - (i == j && isLogarithm(i) ? rate[i] / x[i] : 0)));
        return new ExtrapolatedEuler(this::rate, Vectors.of(n, i -> isLogarithm(i) ? logs[i] : x[i]), slopes);
    }

    double[] states(double[] coordinates) {
        return Vectors.of(
                logs.length,
                i -> isLogarithm(i) ? Math.max(FLOOR * peak[i], StrictMath.exp(coordinates[i])) : coordinates[i]);
    }

    /** Takes the end of a step as the new place, and returns its states. */
    double[] moveTo(double[] coordinates) {
        Arrays.setAll(logs, i -> isLogarithm(i) ? coordinates[i] : Double.NaN);
        return states(coordinates);
    }

    private double[] rate(double[] coordinates) {
        double[] x = states(coordinates);
        double[] rate = system.rate(x);
        return Vectors.of(x.length, i -> isLogarithm(i) ? rate[i] / x[i] : rate[i]);
    }
}
