package driftlab.theory.numeric;

import driftlab.support.Sorted;

/** Weights on neighbouring nodes, from {@code first} on, that give a value or a derivative of their polynomial. */
public record Stencil(int first, double[] weights) {
    /** Interpolates at x from the nearest nodes. */
    public static Stencil around(double[] nodes, double x, int degree) {
        int first = Sorted.cell(nodes, x) - (degree - 1) / 2;
        return of(nodes, Math.max(0, Math.min(nodes.length - 1 - degree, first)), degree + 1, x, 0);
    }

    /** Differentiates Lagrange's polynomials at x, to an order of at most 2. */
    public static Stencil of(double[] nodes, int first, int count, double x, int order) {
        double[] weights = new double[count];
        for (int j = 0; j < count; j++) {
            double value = 1;
            double slope = 0;
            double curvature = 0;
            for (int k = 0; k < count; k++) {
                if (k != j) {
                    double gap = nodes[first + j] - nodes[first + k];
                    double factor = (x - nodes[first + k]) / gap;
                    curvature = curvature * factor + 2 * slope / gap;
                    slope = slope * factor + value / gap;
                    value *= factor;
                }
            }
            weights[j] = order == 0 ? value : order == 1 ? slope : curvature;
        }
        return new Stencil(first, weights);
    }

    public double apply(double[] values) {
        double total = 0;
        for (int j = 0; j < weights.length; j++) {
            total += weights[j] * values[first + j];
        }
        return total;
    }
}
