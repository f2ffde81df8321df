package driftlab.theory.stationary;

import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.support.Sorted;
import driftlab.theory.diffusion.DensityTail;
import driftlab.theory.numeric.Bisection;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.NoAnswer;
import driftlab.theory.numeric.Quadrature;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The mean of a quantity under a stationary density. Quadrature covers the range that doubles can hold. Beyond it the
 * density is a power law, and the quantity a constant, a power or a logarithm, so that the rest has a closed form.
 */
final class StationaryMean {
    private final SpeedDensity density;
    private final DoubleUnaryOperator e;
    private final String what;

    private StationaryMean(SpeedDensity density, DoubleUnaryOperator e, String what) {
        this.density = density;
        this.e = e;
        this.what = what;
    }

    /** An error below {@code negligible} is accepted whatever the size of the result. */
    static double of(SpeedDensity density, Symbol x, Expr e, String what, double negligible) {
        StationaryMean mean = new StationaryMean(density, density.coordinates.read(e, x), what);
        double[] cuts = density.cuts();
        cuts = Sorted.merged(cuts, density.features(e, x));
        return mean.over(cuts, negligible);
    }

    private double over(double[] all, double negligible) {
        double mode = density.mode();
        if (!isFinite(mode)) {
            throw noValue();
        }
        double low = reach(all, -1);
        double high = reach(all, 1);
        double[] cuts = significant(Sorted.merged(
                Arrays.stream(all).filter(u -> u > low && u < high).toArray(), new double[] {low, high}));
        // Across a spike the weights are noisy, but the quantity hardly changes: only its change is integrated.
        double level = cuts[cuts.length - 1] - cuts[0] < 1e-3 && density.between(cuts[0], cuts[cuts.length - 1]) > 0.5
                ? e.applyAsDouble(mode)
                : 0;
        Quadrature.Result bulk = Quadrature.of(
                u -> weighted(e.applyAsDouble(u) - level, u), cuts, 1e-9, negligible + 1e-10 * Math.abs(level));
        double total = bulk.value() + (level == 0 ? 0 : level * density.between(cuts[0], cuts[cuts.length - 1]));
        double size = Double.isFinite(bulk.value()) ? bulk.size() + Math.abs(level) : Double.POSITIVE_INFINITY;
        total += rest(-1, low, size) + rest(1, high, size);
        if (!Double.isFinite(bulk.value())) {
            throw new NoAnswer("the integral for the stationary " + what + " does not converge");
        }
        // What is left when positive and negative parts cancel is rounding.
        return Math.abs(total) < 1e-11 * size ? 0 : total;
    }

    private boolean isFinite(double u) {
        return Math.abs(e.applyAsDouble(u)) < 1e290;
    }

    /** How far to one side the quantity has a value. */
    private double reach(double[] cuts, int side) {
        double good = density.mode();
        for (int i = 0; i < cuts.length; i++) {
            double u = cuts[side < 0 ? cuts.length - 1 - i : i];
            if (side * (u - good) > 0) {
                // A lone bad point, as of log(abs(x)), is left to the quadrature.
                if (!isFinite(u) && !isFinite(u + side * 1e-6 * Math.abs(u - density.mode()))) {
                    return Bisection.edge(this::isFinite, good, u)[side < 0 ? 1 : 0];
                }
                good = isFinite(u) ? u : good;
            }
        }
        return good;
    }

    private double weighted(double value, double u) {
        double log = density.logAt(u);
        return log > -600
                ? value * StrictMath.exp(log)
                : Math.signum(value) * StrictMath.exp(log + StrictMath.log(Math.abs(value)));
    }

    private double logSize(double u) {
        return density.logAt(u) + StrictMath.log(Math.abs(e.applyAsDouble(u)));
    }

    /** Drops the outer pieces that add nothing, and cuts up those on which the integrand is steep. */
    private double[] significant(double[] cuts) {
        double[] sizes = new double[cuts.length - 1];
        double[] atCuts = Arrays.stream(cuts).map(this::logSize).toArray();
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.max(logSize(cuts[i] / 2 + cuts[i + 1] / 2), Math.max(atCuts[i], atCuts[i + 1]));
            largest = Double.isFinite(sizes[i]) ? Math.max(largest, sizes[i]) : largest;
        }
        double floor = largest - 45;
        int first = 0;
        int last = sizes.length - 1;
        while (first < last && sizes[first] < floor) {
            first++;
        }
        while (last > first && sizes[last] < floor) {
            last--;
        }
        DoubleStream.Builder kept = DoubleStream.builder().add(cuts[first]);
        for (int i = first; i <= last; i++) {
            cutUp(cuts[i], cuts[i + 1], atCuts[i], atCuts[i + 1], largest - 25, 20, kept);
        }
        return kept.build().toArray();
    }

    private void cutUp(double a, double b, double atA, double atB, double floor, int depth, DoubleStream.Builder cuts) {
        boolean steep = Double.isFinite(atA - atB)
                ? Math.abs(atA - atB) > 30
                : Math.abs(density.logAt(a) - density.logAt(b)) > 30;
        if (depth > 0 && steep && Math.max(atA, atB) > floor) {
            double middle = a / 2 + b / 2;
            double atMiddle = logSize(middle);
            cutUp(a, middle, atA, atMiddle, floor, depth - 1, cuts);
            cutUp(middle, b, atMiddle, atB, floor, depth - 1, cuts);
        } else if (b - a > 16 * Formula.EPSILON * density.coordinates.grain(b)) {
            cuts.add(b);
        }
    }

    /** The integral from u outwards. */
    private double rest(int side, double u, double size) {
        double step = Math.min(8, Math.abs(u - density.mode()) / 8);
        double[] v = new double[4];
        Arrays.setAll(v, j -> e.applyAsDouble(u - side * step * j));
        DensityTail tail = density.tail(side);
        boolean inTail = tail.isPowerLaw() && side * (u - tail.reach()) >= 0;
        double rate = inTail ? -tail.speedSlope() : (density.logAt(u - side * step) - density.logAt(u)) / step;
        double growth = StrictMath.log(Math.abs(v[0] / v[1])) / step;
        if (side * (u - tail.reach()) < 0
                && Double.isNaN(e.applyAsDouble(u + side * step))
                && (side < 0
                                ? density.between(Double.NEGATIVE_INFINITY, u)
                                : density.between(u, Double.POSITIVE_INFINITY))
                        > 1e-12) {
            throw noValue();
        }
        if (Math.abs(v[0]) < 1e-290) {
            return 0;
        }
        if (inTail) {
            double rounding = 1e-13 * Math.abs(v[0]);
            double first = v[0] - v[1];
            double second = first - (v[1] - v[2]);
            if (Math.abs(second - (v[1] - 2 * v[2] + v[3])) <= rounding) {
                double curvature = Math.abs(second) <= rounding ? 0 : second / (step * step);
                double slope = Math.abs(first) <= rounding ? 0 : first / step + curvature * step / 2;
                return weighted((v[0] + (slope + curvature / rate) / rate) / rate, u);
            }
            boolean power = Math.abs(growth - StrictMath.log(Math.abs(v[1] / v[2])) / step) < 1e-10;
            if (power && rate - growth > 1e-9 * rate) {
                return weighted(v[0] / (rate - growth), u);
            }
        }
        if (rate - growth <= 1e-9 * rate && Double.isFinite(growth)) {
            throw new NoAnswer("the stationary " + what + " does not exist: the law's tail is too heavy");
        }
        double guess = weighted(v[0] / (Double.isFinite(growth) ? rate - growth : rate), u);
        if (!(Math.abs(guess) <= 1e-7 * size)) {
            throw new NoAnswer("the stationary " + what + " depends on values beyond the range of doubles");
        }
        return guess;
    }

    private static NoAnswer noValue() {
        return new NoAnswer("the quantity has no value on part of the stationary law's range");
    }
}
