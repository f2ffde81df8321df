package driftlab.theory.numeric;

/** Chebyshev series on [-1, 1], from values at the zeros of T_16 (Trefethen 2013, chapters 3 and 19). */
public final class Chebyshev {
    public static final int SIZE = 16;
    private static final double[][] COSINES = new double[SIZE][SIZE];

    static {
        for (int k = 0; k < SIZE; k++) {
            for (int j = 0; j < SIZE; j++) {
                COSINES[k][j] = StrictMath.cos(Math.PI * k * (j + 0.5) / SIZE);
            }
        }
    }

    private Chebyshev() {}

    public static double node(int j) {
        return COSINES[1][j];
    }

    public static double[] through(double[] values) {
        double[] series = new double[SIZE];
        double first = values[0];
        for (int k = 0; k < SIZE; k++) {
            double total = 0;
            for (int j = 0; j < SIZE; j++) {
                total += COSINES[k][j] * (values[j] - first);
            }
            series[k] = k == 0 ? first + total / SIZE : 2 * total / SIZE;
        }
        return series;
    }

    /** The size of the last terms, which estimates that of all that were left out. */
    public static double error(double[] series) {
        return Math.abs(series[SIZE - 1]) + Math.abs(series[SIZE - 2]);
    }

    /** The integral from -1, times a factor. */
    public static double[] integral(double[] series, double factor) {
        double[] integral = new double[SIZE + 1];
        for (int k = 1; k <= SIZE; k++) {
            double before = k == 1 ? 2 * series[0] : series[k - 1];
            integral[k] = factor * (before - (k + 1 < SIZE ? series[k + 1] : 0)) / (2 * k);
            integral[0] += k % 2 == 0 ? -integral[k] : integral[k];
        }
        return integral;
    }

    /** Clenshaw's recurrence. */
    public static double at(double[] series, double s) {
        double next = 0;
        double afterNext = 0;
        for (int k = series.length - 1; k > 0; k--) {
            double current = series[k] + 2 * s * next - afterNext;
            afterNext = next;
            next = current;
        }
        return series[0] + s * next - afterNext;
    }
}
