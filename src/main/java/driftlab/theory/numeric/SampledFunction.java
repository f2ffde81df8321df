package driftlab.theory.numeric;

import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** A function sampled closely enough that each change of its sign shows between two neighbours. */
final class SampledFunction {
    private static final int MOST = 4000;
    private static final int DEPTH = 12;
    private static final double GOLDEN = 0.3819660112501051;

    private final DoubleUnaryOperator f;
    private final TreeMap<Double, Double> values = new TreeMap<>();

    SampledFunction(DoubleUnaryOperator f, double[] grid) {
        this.f = f;
        double[] y = new double[grid.length];
        for (int i = 0; i < grid.length; i++) {
            y[i] = at(grid[i]);
        }
        for (int i = 1; i < grid.length; i++) {
            if (Double.isNaN(y[i - 1]) != Double.isNaN(y[i])) {
                double[] edge = Bisection.edge(x -> Double.isNaN(f.applyAsDouble(x)), grid[i - 1], grid[i]);
                at(edge[0]);
                at(edge[1]);
            }
            if (i + 1 < grid.length && bends(grid[i - 1], grid[i], grid[i + 1], y[i - 1], y[i], y[i + 1])) {
                refine(grid[i - 1], grid[i], DEPTH);
                refine(grid[i], grid[i + 1], DEPTH);
            }
        }
        searchDips();
    }

    double at(double x) {
        return values.computeIfAbsent(x + 0.0, unknown -> f.applyAsDouble(x));
    }

    double[] points() {
        double[] points = new double[values.size()];
        int i = 0;
        for (double x : values.keySet()) {
            points[i++] = x;
        }
        return points;
    }

    private static boolean bends(double a, double x, double b, double fa, double fx, double fb) {
        double straight = fa + (fb - fa) * ((x - a) / (b - a));
        return Math.abs(fx - straight) > 0.2 * Math.max(Math.abs(fa), Math.abs(fb));
    }

    private void refine(double a, double b, int depth) {
        double x = a / 2 + b / 2;
        if (depth > 0 && values.size() < MOST && bends(a, x, b, at(a), at(x), at(b))) {
            refine(a, x, depth - 1);
            refine(x, b, depth - 1);
        }
    }

    /** A close pair of roots shows only as a dip towards zero. Golden sections follow each dip to its floor. */
    void searchDips() {
        double[] x = points();
        double[] y = values.values().stream().mapToDouble(value -> value).toArray();
        for (int i = 0; i < x.length; i++) {
            int a = Math.max(i - 1, 0);
            int b = Math.min(i + 1, x.length - 1);
            double sign = Math.signum(y[i]);
            double floor = sign * y[i];
            double rim = Math.max(sign * y[a], sign * y[b]);
            if (floor <= sign * y[a] && floor <= sign * y[b] && rim > 1.5 * floor) {
                descend(x[a], x[i], x[b], sign);
            }
        }
    }

    private void descend(double from, double start, double to, double sign) {
        double a = from;
        double b = to;
        double x = start;
        double floor = sign * at(x);
        for (int i = 0; i < 70 && floor > 0 && (x != from || i < 12) && (x != to || i < 12); i++) {
            double trial = x + GOLDEN * (x - a > b - x ? a - x : b - x);
            double value = sign * f.applyAsDouble(trial);
            if (value < floor) {
                a = trial > x ? x : a;
                b = trial > x ? b : x;
                x = trial;
                floor = value;
            } else if (trial > x) {
                b = trial;
            } else {
                a = trial;
            }
        }
        at(x);
    }
}
