package driftlab.theory.numeric;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Finds where a function changes sign. */
public final class SignChanges {
    private static final int STEPS = 200;

    private SignChanges() {}

    /**
     * The places in a finite range where f passes through zero or jumps across it, in rising order. It is no change
     * of sign to touch zero, to pass through a pole, or to come back from a missing stretch on the other side.
     */
    public static List<Double> in(DoubleUnaryOperator f, double low, double high) {
        if (!(low < high) || !Double.isFinite(high - low)) {
            return List.of();
        }
        return on(f, SearchGrids.of(low, high, STEPS, (high - low) * 1e-12, 2, low, high, 0));
    }

    public static List<Double> on(DoubleUnaryOperator f, double[] grid) {
        SampledFunction samples = new SampledFunction(f, grid);
        List<Double> first = between(f, samples);
        if (first.isEmpty()) {
            return first;
        }
        // One change between two samples may be three.
        for (double root : first) {
            int above = Math.min(grid.length - 1, Math.max(1, Math.abs(Arrays.binarySearch(grid, root) + 1)));
            double cell = grid[above] - grid[above - 1];
            for (double d = cell; d > cell * 1e-5; d /= 2) {
                samples.at(Math.max(grid[0], root - d));
                samples.at(Math.min(grid[grid.length - 1], root + d));
            }
        }
        samples.searchDips();
        return withoutRounding(f, between(f, samples));
    }

    private static List<Double> between(DoubleUnaryOperator f, SampledFunction samples) {
        List<Double> roots = new ArrayList<>();
        double before = Double.NaN;
        for (double x : samples.points()) {
            double value = samples.at(x);
            if (value != 0) {
                if (!Double.isNaN(before) && Math.signum(value) == -Math.signum(samples.at(before))) {
                    double root = root(f, before, x);
                    if (!Double.isNaN(root)) {
                        roots.add(root);
                    }
                }
                before = Double.isNaN(value) ? Double.NaN : x;
            }
        }
        return roots;
    }

    /** Where f first loses the sign that it has at a, on the way to b; NaN if that is a pole or a missing stretch. */
    static double root(DoubleUnaryOperator f, double a, double b) {
        double sign = Math.signum(f.applyAsDouble(a));
        double[] edge = Bisection.edge(x -> sign * f.applyAsDouble(x) > 0, a, b);
        double inside = edge[a < b ? 0 : 1];
        double beyond = edge[a < b ? 1 : 0];
        double last = Math.abs(f.applyAsDouble(inside));
        double next = Math.abs(f.applyAsDouble(beyond));
        if (next == 0) {
            // Underflow makes a power of x vanish a little short of 0.
            return Math.abs(beyond) < 1e-30 * Math.abs(b - a) && f.applyAsDouble(0) == 0 ? 0 : beyond;
        }
        double away = Math.copySign(Math.max(1e-9 * Math.abs(inside), 1e-12 * Math.abs(b - a)), b - a);
        double around = Math.max(Math.abs(f.applyAsDouble(inside - away)), Math.abs(f.applyAsDouble(beyond + away)));
        double size = Math.max(last, next);
        double ends = Math.min(Math.abs(f.applyAsDouble(a)), Math.abs(f.applyAsDouble(b)));
        boolean pole = !Double.isFinite(size) || (size > 10 * around && size > 10 * ends);
        if (pole) {
            return Double.NaN;
        }
        // A jump lies at the number that was written, whichever side of it that belongs to.
        if (size > around / 2 && isPlain(inside) != isPlain(beyond)) {
            return (isPlain(inside) ? inside : beyond) + 0.0;
        }
        return last < next ? inside : beyond;
    }

    private static boolean isPlain(double x) {
        return x == 0
                || (Math.abs(x) >= Double.MIN_NORMAL
                        && new BigDecimal(x).round(new MathContext(14)).doubleValue() == x);
    }

    /** Rounding splits a multiple root into several. Between true neighbours the function makes one clean hump. */
    private static List<Double> withoutRounding(DoubleUnaryOperator f, List<Double> roots) {
        List<Double> kept = new ArrayList<>();
        for (double root : roots) {
            double before = kept.isEmpty() ? Double.NaN : kept.get(kept.size() - 1);
            if (root - before <= 1e-4 * Math.abs(root) && !isHump(f, before, root)) {
                kept.remove(kept.size() - 1);
            } else {
                kept.add(root);
            }
        }
        return List.copyOf(kept);
    }

    private static boolean isHump(DoubleUnaryOperator f, double a, double b) {
        double sign = Math.signum(f.applyAsDouble(a / 2 + b / 2));
        double before = 0;
        boolean falling = false;
        for (int i = 1; i < 16; i++) {
            double value = sign * f.applyAsDouble(a + (b - a) * i / 16);
            boolean flat = value == before && value < 1e-9;
            if (!(value > 0) || (falling && value > before) || flat) {
                return false;
            }
            falling |= value < before;
            before = value;
        }
        return true;
    }
}
