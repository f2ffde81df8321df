package driftlab.theory.diffusion;

import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.LocalIncrement;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A coordinate u that runs over the whole line while x runs from low to high. Towards either end it is the logarithm
 * of the distance from a finite bound, or of x itself, so that a power law in x is a straight line in u.
 *
 * @param centre the x of u = 0, where the range is the whole line
 * @param scale the unit of x: the width of a finite range, or the distance of u = 0 from a single bound
 * @param last the u that was last read and its offset, as drift, variance and slope are wanted at one place in turn
 */
public record CoordinateMap(double low, double high, double centre, double scale, double[] last) {
    /** From this u on, an expression is evaluated by its change from the bound. */
    private static final double NEAR = 5;

    /** The coordinate map that puts u = 0 at an inner point, unless both ends are finite. */
    public static CoordinateMap around(double low, double high, double inner, double spread) {
        double scale = Double.isFinite(high - low) ? high - low : Math.min(inner - low, high - inner);
        return new CoordinateMap(
                low, high, inner, Double.isFinite(scale) ? scale : spread, new double[] {Double.NaN, 0});
    }

    public double end(int side) {
        return side < 0 ? low : high;
    }

    private boolean isBounded() {
        return Double.isFinite(low) && Double.isFinite(high);
    }

    private boolean isLine() {
        return Double.isInfinite(low) && Double.isInfinite(high);
    }

    /** The side of the finite bound that u is nearer to. */
    private int side(double u) {
        return Double.isInfinite(high) || (Double.isFinite(low) && u < 0) ? -1 : 1;
    }

    /** The signed step from that bound to x. */
    private double offset(double u) {
        if (u != last[0]) {
            double ratio = StrictMath.exp(-side(u) * u);
            last[0] = u;
            last[1] = -side(u) * scale * (isBounded() ? ratio / (1 + ratio) : ratio);
        }
        return last[1];
    }

    public double x(double u) {
        if (isLine()) {
            return centre + scale * StrictMath.sinh(u);
        }
        // About a centre near 0, the distance from the centre has more digits than that from a bound.
        return isBounded() && Math.abs(u) < 1 && low < 0 && high > 0
                ? low / 2 + high / 2 + scale / 2 * StrictMath.tanh(u / 2)
                : end(side(u)) + offset(u);
    }

    public double u(double x) {
        if (isLine()) {
            return asinh((x - centre) / scale);
        }
        double above = Double.isFinite(low) ? x - low : scale;
        double below = Double.isFinite(high) ? high - x : scale;
        return StrictMath.log(above / below);
    }

    public static double asinh(double y) {
        double size = Math.abs(y);
        return Math.copySign(
                size > 1e9
                        ? StrictMath.log(size) + StrictMath.log(2)
                        : StrictMath.log1p(size + size * size / (1 + Math.sqrt(1 + size * size))),
                y);
    }

    /** The derivative of x with respect to u. */
    public double slope(double u) {
        if (isLine()) {
            return scale * StrictMath.cosh(u);
        }
        double distance = Math.abs(offset(u));
        return isBounded() ? distance * (1 - distance / scale) : distance;
    }

    /** The second derivative of x over the first. */
    public double bend(double u) {
        return isLine() ? StrictMath.tanh(u) : isBounded() ? -StrictMath.tanh(u / 2) : -side(u);
    }

    /** Roughly the change in u that a relative change of 1 in u or in x stands for: it scales their rounding. */
    public double grain(double u) {
        return Math.abs(u) + (isLine() || side(u) * u <= NEAR ? Math.abs(x(u)) / slope(u) : 0);
    }

    /** The u beyond which a double can no longer hold x, or its distance from the bound. */
    public double limit(int side) {
        double log = StrictMath.log(scale);
        return side * Math.floor(690 + Math.min(0, Double.isFinite(end(side)) ? log : -log));
    }

    /** An expression in x as a function of u, which stays accurate however near to a bound u lies. */
    public DoubleUnaryOperator read(Expr e, Symbol x) {
        Formula formula = new Formula(e, List.of(x));
        if (isLine()) {
            return u -> formula.applyAsDouble(x(u));
        }
        DoubleUnaryOperator nearLow = Double.isFinite(low) ? new LocalIncrement(formula, low) : formula;
        DoubleUnaryOperator nearHigh = Double.isFinite(high) ? new LocalIncrement(formula, high) : formula;
        return u -> {
            int side = side(u);
            return side * u > NEAR || 1e-3 * Math.abs(end(side)) > scale
                    ? (side < 0 ? nearLow : nearHigh).applyAsDouble(offset(u))
                    : formula.applyAsDouble(x(u));
        };
    }
}
