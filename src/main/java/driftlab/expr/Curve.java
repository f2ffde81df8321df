package driftlab.expr;

import driftlab.support.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A tabulated function, which holds its end values beyond its ends.
 *
 * @param x rising; empty where a script has only named the curve
 */
public record Curve(String name, double[] x, double[] y, Between between) implements Serializable {

    public enum Between {
        LINEAR,
        /** Each value holds from its own place until the next. */
        HOLD,
        /** Linear, but only marks the corners of another curve, so that its own do not count. */
        MARKER
    }

    public static Curve named(String name) {
        return new Curve(name, new double[0], new double[0], Between.LINEAR);
    }

    public boolean isOnlyNamed() {
        return x.length == 0;
    }

    public double at(double place) {
        if (Double.isNaN(place) || isOnlyNamed()) {
            return Double.NaN;
        }
        int k = knotBefore(place);
        if (k < 0 || k == x.length - 1 || between == Between.HOLD) {
            return y[Math.max(0, k)];
        }
        return y[k] + (y[k + 1] - y[k]) * ((place - x[k]) / (x[k + 1] - x[k]));
    }

    /** Its values at two places and at every knot between, among which are its extremes there. */
    public DoubleStream valuesBetween(double low, double high) {
        int first = knotBefore(low) + 1;
        return DoubleStream.concat(
                DoubleStream.of(at(low), at(high)), Arrays.stream(y, first, Math.max(first, knotBefore(high) + 1)));
    }

    /** The derivative of a linear curve. */
    Curve slope() {
        int last = x.length - 1;
        return new Curve(
                name + "'",
                Vectors.of(x.length + 1, k -> k == 0 ? -Double.MAX_VALUE : x[k - 1]),
                Vectors.of(x.length + 1, k -> k == 0 || k > last ? 0 : (y[k] - y[k - 1]) / (x[k] - x[k - 1])),
                Between.HOLD);
    }

    /** A rising curve that is a whole number at each knot, and nowhere else. */
    Curve knotCount() {
        int n = x.length;
        double margin = 1 + Math.abs(x[0]) + Math.abs(x[n - 1]);
        return new Curve(
                name + " knots",
                Vectors.of(n + 2, k -> k == 0 ? x[0] - margin : k > n ? x[n - 1] + margin : x[k - 1]),
                Vectors.of(n + 2, k -> k == 0 ? 0.5 : k > n ? n + 0.5 : k),
                Between.MARKER);
    }

    /** The last knot at or before a place, or -1. */
    private int knotBefore(double place) {
        int found = Arrays.binarySearch(x, place + 0.0);
        return found >= 0 ? found : -found - 2;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Curve that
                && name.equals(that.name)
                && between == that.between
                && Arrays.equals(x, that.x)
                && Arrays.equals(y, that.y);
    }

    @Override
    public int hashCode() {
        return name.hashCode() + x.length;
    }
}
