package driftlab.fit.filter;

import java.util.Arrays;

/**
 * Values of a state that are evenly spaced in Lamperti's coordinate, in which its noise is additive. Nodes are added as
 * they are needed, on either side of node 0. One thread uses it.
 */
final class LampertiLattice {
    private static final int MOST_NODES = 20_000;
    private static final double GAUSS_NODE = Math.sqrt(0.15);

    final double spacing;

    private final ScalarCoefficients equation;
    private double[] states = new double[64];
    private double[] drifts = new double[states.length];
    private double[] slopes = new double[states.length];
    private int middle = states.length / 2;
    private int first;
    private int last;

    /** The noise must not depend on the time. */
    LampertiLattice(ScalarCoefficients equation, double spacing, double origin) {
        this.equation = equation;
        this.spacing = spacing;
        states[middle] = origin;
        readDrift(0, 0);
    }

    /** The drift in that coordinate, as last read. */
    double drift(int node) {
        return drifts[middle + node];
    }

    double slope(int node) {
        return slopes[middle + node];
    }

    void readDrift(int node, double time) {
        drifts[middle + node] = equation.unitDrift(states[middle + node], time);
        slopes[middle + node] = equation.unitSlope(states[middle + node], time);
    }

    /** Where a value lies, in nodes; NaN if the lattice cannot get there. */
    double place(double x) {
        while (states[middle + first] > x || states[middle + last] < x) {
            if (!extend(states[middle + first] > x ? first - 1 : last + 1)) {
                return Double.NaN;
            }
        }
        int found = Arrays.binarySearch(states, middle + first, middle + last + 1, x);
        int below = found >= 0 ? found : -found - 2;
        double a = states[below];
        double centre = a / 2 + x / 2;
        return below
                - middle
                + (x - a)
                        / (18 * spacing)
                        * (5 / sd(centre - GAUSS_NODE * (x - a))
                                + 8 / sd(centre)
                                + 5 / sd(centre + GAUSS_NODE * (x - a)));
    }

    /** False if a bound or a zero of the noise is in the way. */
    boolean cover(int low, int high) {
        while (first > low || last < high) {
            if (!extend(first > low ? first - 1 : last + 1)) {
                return false;
            }
        }
        return true;
    }

    /** By a Runge-Kutta step along the noise. */
    private boolean extend(int node) {
        double length = node < first ? -spacing : spacing;
        double x = states[middle + (node < first ? first : last)];
        double k1 = sd(x);
        double k2 = sd(x + length / 2 * k1);
        double k3 = sd(x + length / 2 * k2);
        double k4 = sd(x + length * k3);
        double next = x + length * (k1 + 2 * k2 + 2 * k3 + k4) / 6;
        if (last - first > MOST_NODES
                || !(next > equation.low
                        && next < equation.high
                        && (next - x) * length > 0
                        && k4 > k1 / 3
                        && k4 < 3 * k1)) {
            return false;
        }
        if (middle + node < 0 || middle + node == states.length) {
            middle += states.length;
            states = tripled(states);
            drifts = tripled(drifts);
            slopes = tripled(slopes);
        }
        states[middle + node] = next;
        readDrift(node, 0);
        first = Math.min(first, node);
        last = Math.max(last, node);
        return true;
    }

    private static double[] tripled(double[] values) {
        double[] more = new double[3 * values.length];
        System.arraycopy(values, 0, more, values.length, values.length);
        return more;
    }

    private double sd(double x) {
        return Math.sqrt(equation.variance(x, 0));
    }
}
