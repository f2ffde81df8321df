package driftlab.theory.kolmogorov;

import driftlab.theory.numeric.Factors;
import driftlab.theory.numeric.Stencil;

/** A square matrix with two diagonals on each side of the main one: {@code rows[i][j - i + 2]} is entry (i, j). */
record BandMatrix(double[][] rows) {
    static BandMatrix zero(int size) {
        return new BandMatrix(new double[size][5]);
    }

    void add(int row, Stencil stencil, double factor) {
        for (int j = 0; j < stencil.weights().length; j++) {
            rows[row][stencil.first() + j - row + 2] += factor * stencil.weights()[j];
        }
    }

    /** Factors I - step * this into L U. The matrices met here need no pivoting. */
    Factors implicit(double step) {
        int n = rows.length;
        Factors f = new Factors(
                new double[n + 4], new double[n + 4], new double[n + 4], new double[n + 4], new double[n + 4]);
        // Each row sums to 1. Carrying the sums through gives the pivots without cancellation, however stiff it is.
        double[] sums = new double[n + 4];
        for (int i = 2; i < n + 2; i++) {
            double[] row = rows[i - 2];
            double far = -step * row[0] * f.inverse[i - 2];
            double near = (-step * row[1] - far * f.next[i - 2]) * f.inverse[i - 1];
            f.far[i] = far;
            f.near[i] = near;
            f.next[i] = -step * row[3] - near * f.afterNext[i - 1];
            f.afterNext[i] = -step * row[4];
            sums[i] = 1 - far * sums[i - 2] - near * sums[i - 1];
            f.inverse[i] = 1 / (sums[i] - f.next[i] - f.afterNext[i]);
        }
        return f;
    }

    /** The diagonals of L and U, with two places of padding at each end. */
    record Factors(double[] far, double[] near, double[] inverse, double[] next, double[] afterNext) {
        /** Solves {@code p L U = right} for the row vector p. */
        double[] solve(double[] right) {
            int n = right.length;
            double[] p = new double[n];
            double last = 0;
            double beforeLast = 0;
            for (int i = 0; i < n; i++) {
                double value = (right[i] - last * next[i + 1] - beforeLast * afterNext[i]) * inverse[i + 2];
                beforeLast = last;
                // Subnormal numbers are slow, and mean nothing here.
                last = Math.abs(value) < 1e-280 ? 0 : value;
                p[i] = last;
            }
            last = 0;
            beforeLast = 0;
            for (int i = n - 1; i >= 0; i--) {
                double value = p[i] - last * near[i + 3] - beforeLast * far[i + 4];
                beforeLast = last;
                last = Math.abs(value) < 1e-280 ? 0 : value;
                p[i] = last;
            }
            return p;
        }
    }
}
