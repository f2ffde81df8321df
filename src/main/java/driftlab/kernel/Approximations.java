package driftlab.kernel;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Short polynomials, got from Taylor series by Chebyshev economisation (Lanczos 1956), and so derived, not quoted. */
final class Approximations {
    private static final int TAYLOR_TERMS = 26;
    private static final double EIGHTH_TURN_SQUARED = Math.PI * Math.PI / 16;

    /** (exp(r) - 1) / r for |r| up to log(2) / 2. */
    static final double[] EXPM1 = economised(n -> 1 / factorial(n + 1), -0.3466, 0.3466, 10);

    /** (log((1 + s) / (1 - s)) - 2 s) / s^3 in z = s^2, for |s| up to 0.1716. */
    static final double[] LOG = economised(n -> 2.0 / (2 * n + 3), 0, 0.02945, 6);

    /** (sin(r) - r) / r^3 in z = r^2, for |r| up to pi / 4. */
    static final double[] SIN = economised(n -> -alternating(n) / factorial(2 * n + 3), 0, EIGHTH_TURN_SQUARED, 5);

    /** (cos(r) - 1) / r^2 likewise. */
    static final double[] COS = economised(n -> -alternating(n) / factorial(2 * n + 2), 0, EIGHTH_TURN_SQUARED, 6);

    /** (atan(r) - r) / r^3 in z = r^2, for |r| up to tan(pi / 8). */
    static final double[] ATAN = economised(n -> -alternating(n) / (2 * n + 3), 0, 0.1716, 10);

    private Approximations() {}

    /** Takes out each power above the degree with the multiple of a Chebyshev polynomial that cancels it. */
    private static double[] economised(IntToDoubleFunction taylor, double low, double high, int degree) {
        double[][] chebyshev = new double[TAYLOR_TERMS][TAYLOR_TERMS];
        double slope = 2 / (high - low);
        double offset = -(high + low) / (high - low);
        double[] series = new double[TAYLOR_TERMS];
        chebyshev[0][0] = 1;
        for (int n = 0; n < TAYLOR_TERMS; n++) {
            series[n] = taylor.applyAsDouble(n);
            for (int k = 0; k <= n && n > 0; k++) {
                double product = offset * chebyshev[n - 1][k] + (k > 0 ? slope * chebyshev[n - 1][k - 1] : 0);
                chebyshev[n][k] = n == 1 ? product : 2 * product - chebyshev[n - 2][k];
            }
        }
        for (int n = TAYLOR_TERMS - 1; n > degree; n--) {
            double multiple = series[n] / chebyshev[n][n];
            for (int k = 0; k <= n; k++) {
                series[k] -= multiple * chebyshev[n][k];
            }
        }
        return Arrays.copyOf(series, degree + 1);
    }

    private static double factorial(int n) {
        return n < 2 ? 1 : n * factorial(n - 1);
    }

    private static double alternating(int n) {
        return n % 2 == 0 ? 1 : -1;
    }
}
