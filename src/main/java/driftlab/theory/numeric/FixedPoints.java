package driftlab.theory.numeric;

import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The zeros of a function of one variable, also those that it only touches, each as exact as rounding allows. */
public final class FixedPoints {
    private static final double FINEST = 1e-12;

    private final Formula f;
    private final boolean straight;
    private final Lazy<Formula> slope;
    private final Lazy<Formula> curvature;

    public FixedPoints(Expr e, Symbol x) {

        f = new Formula(e, List.of(x));
        straight = Factors.isStraight(e);
        slope = new Lazy<>(() -> new Formula(Derivative.of(e, x.name()), List.of(x)));
        curvature = new Lazy<>(() -> new Formula(Derivative.of(Derivative.of(e, x.name()), x.name()), List.of(x)));
    }

    public double value(double x) {
        return f.applyAsDouble(x);
    }

    public double slope(double x) {
        return slope.get().applyAsDouble(x);
    }

    public boolean isFlatAt(double x) {
        return slope.get().vanishesAt(x);
    }

    public boolean vanishesAt(double x) {
        return f.vanishesAt(x);
    }

    /** The first zero on the way from a start to an end, if there is one. */
    public OptionalDouble first(double start, double end) {
        return first(start, end, false);
    }

    /** The poles of a divisor are harmless, and may be passed on the way. */
    public OptionalDouble first(double start, double end, boolean pastPoles) {
        double ratio = straight ? 1000 : Double.isFinite(end) ? 4 : 1.5;
        double[] x = new SampledFunction(
                        f, SearchGrids.around(Math.min(start, end), Math.max(start, end), start, 48, FINEST, ratio))
                .points();
        double sign = Math.signum(value(start));
        double before = start;
        for (int i = 1; i < x.length; i++) {
            double next = x[start < end ? i : x.length - 1 - i];
            double value = sign * value(next);
            if (value > 0 && value <= f.rounding()) {
                return OptionalDouble.of(sharpened(next, x[0], x[x.length - 1]));
            }
            if (!(value > 0)) {
                double root = SignChanges.root(f, before, next);
                if (Double.isNaN(root) && pastPoles && value < 0) {
                    sign = -sign;
                    before = next;
                    continue;
                }
                if (Double.isNaN(root)) {
                    throw new NoAnswer(NoAnswer.NOT_FINITE);
                }
                return underflows(root)
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(sharpened(root, x[0], x[x.length - 1]));
            }
            before = next;
        }
        return OptionalDouble.empty();
    }

    /** All zeros in a range, rising. A stretch of zeros gives its first point. */
    public List<Double> all(double low, double high, double anchor) {
        List<Double> zeros = new ArrayList<>();
        double[] x = new SampledFunction(f, SearchGrids.around(low, high, anchor, 400, FINEST, 1.05)).points();
        double before = Double.NaN;
        for (int i = 0; i < x.length; i++) {
            double sign = vanishesAt(x[i]) ? 0 : Math.signum(value(x[i]));
            double zero = Double.NaN;
            if (sign == 0 && before != 0) {
                zero = value(x[i]) == 0 && Math.abs(before) == 1 ? SignChanges.root(f, x[i - 1], x[i]) : x[i];
            } else if (sign * before < 0) {
                zero = SignChanges.root(f, x[i - 1], x[i]);
            }
            if (!Double.isNaN(zero) && !underflows(zero) && !(i == 0 && Double.isInfinite(low))) {
                zeros.add(sharpened(zero, low, high) + 0.0);
            }
            before = sign;
        }
        return zeros.stream().distinct().toList();
    }

    /** Whether the function has merely become too small for a double, as exp(-x) does. */
    private boolean underflows(double x) {
        double step = 1e-6 * Math.abs(x);
        double beside = Math.max(Math.abs(value(x - step)), Math.abs(value(x + step)));
        // Terms of ordinary size that cancel to 0 leave a rounding error, and an underflow leaves none.
        return Math.abs(x) > 1e-30 && beside < 1e-290 && f.rounding() < 1e-290;
    }

    /** Around a multiple root the function is rounding noise, but one of its derivatives has a simple root. */
    private double sharpened(double root, double low, double high) {
        double width = Math.max(Math.ulp(root), 1e-40);
        int doublings = 0;
        while (((root - width > low && vanishesAt(root - width)) || (root + width < high && vanishesAt(root + width)))
                && width < 1e-3 * Math.max(1, Math.abs(root))) {
            width *= 2;
            doublings++;
        }
        double a = Math.max(low, root - width);
        double b = Math.min(high, root + width);
        boolean flat = width >= 1e-3 * Math.max(1, Math.abs(root));
        for (double plain : new double[] {0, low, high}) {
            if (!flat && plain >= a && plain <= b && vanishesAt(plain)) {
                return plain;
            }
        }
        if (doublings > 10 && !flat) {
            for (Formula derivative : List.of(slope.get(), curvature.get())) {
                if (derivative.applyAsDouble(a) * derivative.applyAsDouble(b) < 0) {
                    double sharp = SignChanges.root(derivative, a, b);
                    return vanishesAt(sharp) ? sharp : root;
                }
            }
        }
        return root;
    }
}
