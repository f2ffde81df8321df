package driftlab.theory;

import static driftlab.expr.Exprs.add;

import driftlab.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The integral φ of 2 b / a, for drift b and variance a > 0, over the whole range of a chart. The scale density is
 * exp(-φ) and the speed density exp(φ) / a. Panels march outwards until each end has settled into a {@link Tail}.
 */
final class Potential {
    static final String NOT_FINITE = "the drift or the noise has no finite value on part of the domain";
    static final String IRREGULAR = "the drift or the noise varies too wildly to be integrated";

    private static final double MARGIN = 36;
    private static final int PATIENCE = 300;
    private static final int MOST_PANELS = 20_000;

    private record Fit(Panel panel, boolean resolved, boolean steady) {}

    /** Outward slopes at one place, and the logarithm of the product of the two densities. */
    private record Slopes(double scale, double speed, double logProduct, double rounding) {}

    final Chart chart;
    private final DoubleUnaryOperator drift;
    private final DoubleUnaryOperator variance;
    private final double[] switches;
    private final List<Panel> panels = new ArrayList<>();
    private final Tail lower;
    private final Tail upper;

    /** The panels reach well beyond the given places. */
    Potential(Diffusion diffusion, Chart chart, double... places) {
        this.chart = chart;
        drift = chart.read(diffusion.drift(), diffusion.x());
        variance = chart.read(diffusion.variance(), diffusion.x());
        DoubleSummaryStatistics covered = DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(places).map(chart::u).filter(Double::isFinite))
                .summaryStatistics();
        Expr both = add(diffusion.drift(), diffusion.variance());
        switches = Switches.of(both).isEmpty()
                ? new double[0]
                : Switches.on(
                        Samples.grid(covered.getMin() - MARGIN, covered.getMax() + MARGIN, 300, 1, 2),
                        both,
                        e -> chart.read(e, diffusion.x()));
        Formula formula = diffusion.formula(both);
        lower = march(-1, MARGIN - covered.getMin(), limit(formula, -1));
        Collections.reverse(panels);
        upper = march(1, MARGIN + covered.getMax(), limit(formula, 1));
    }

    /** How far from u = 0 the coefficients can be trusted. */
    private double limit(Formula coefficients, int side) {
        double limit = side * chart.limit(side);
        while (Double.isInfinite(chart.end(side)) && limit > 30 && coefficients.overflowsAt(chart.x(side * limit))) {
            limit = Math.floor(limit / 1.5);
        }
        return limit;
    }

    List<Panel> panels() {
        return Collections.unmodifiableList(panels);
    }

    Tail tail(int side) {
        return side < 0 ? lower : upper;
    }

    /** The derivative of φ with respect to u; NaN where doubles cannot hold it. */
    private double pull(double u) {
        return pull(u, variance.applyAsDouble(u), chart.slope(u));
    }

    private double pull(double u, double a, double slope) {
        double pull = 2 * (drift.applyAsDouble(u) / a) * slope;
        return a > 1e-290 && a < 1e290 && Math.abs(pull) < 1e290 ? pull : Double.NaN;
    }

    private Tail march(int side, double far, double limit) {
        double v = 0;
        double width = 1;
        double last = 1;
        int count = 0;
        double faithful = Double.POSITIVE_INFINITY;
        while (v < limit) {
            double next = Math.min(limit, v + width);
            for (double change : switches) {
                next = side * change > v + 1e-13 * v + 1e-300 && side * change < next ? side * change : next;
            }
            Fit fit = side < 0 ? fit(-next, -v) : fit(v, next);
            if (fit == null && next - v < 1e-3) {
                break;
            }
            boolean tired = fit != null && count > PATIENCE && fit.steady() && next - v <= 1;
            if (fit == null || !(fit.resolved() || tired)) {
                width = (next - v) / 2;
                continue;
            }
            if (++count > MOST_PANELS) {
                throw new NoAnswer(IRREGULAR);
            }
            panels.add(fit.panel());
            faithful = fit.resolved() ? faithful : Math.min(faithful, v);
            last = next - v;
            v = next;
            if ((v >= far || Math.abs(fit.panel().rise) > 1e60) && isSettled(side, v, last, limit)) {
                break;
            }
            // A smooth exponential, the commonest form far out, is resolved up to a width of 4.
            boolean flat = Math.abs(fit.panel().rise) < 1e3 * last && v > 16;
            width = Math.min(2 * width, v < 4 ? 1 : flat ? v / 2 : 4);
        }
        return tail(side, v, Math.min(last, 1), faithful);
    }

    /** Whether all that lies further out is more of the same: one power law, or ever steeper. */
    private boolean isSettled(int side, double v, double last, double limit) {
        Slopes here = slopes(side, v, Math.min(last, 1));
        for (double further = v + 4; further < limit; further *= 1.5) {
            double speed = slopes(side, further, 1).speed();
            boolean same = Math.abs(speed - here.speed()) <= 1e-11 * Math.abs(speed) + here.rounding();
            boolean steeper = Math.abs(here.speed()) > 1e8 && speed / here.speed() >= 1;
            if (!Double.isNaN(speed) && !same && !steeper) {
                return false;
            }
        }
        return true;
    }

    private Slopes slopes(int side, double v, double step) {
        double u = side * v;
        double inner = side * (v - step);
        double pull = side * pull(u);
        double ofChart = plain(StrictMath.log(chart.slope(u) / chart.slope(inner)) / step);
        double ofVariance = plain(StrictMath.log(variance.applyAsDouble(u) / variance.applyAsDouble(inner)) / step);
        return new Slopes(
                ofChart - pull,
                pull + (ofChart - ofVariance),
                2 * StrictMath.log(chart.slope(u)) - StrictMath.log(variance.applyAsDouble(u)),
                4 * Formula.EPSILON * (Math.abs(pull) + 1));
    }

    /** Most exponents are whole or half numbers, and near a threshold their last digits matter. */
    private static double plain(double exponent) {
        double halves = Math.rint(2 * exponent) / 2;
        return Math.abs(exponent - halves) < 1e-12 ? halves : exponent;
    }

    private Tail tail(int side, double v, double step, double faithful) {
        double inner = v > 20 ? v - 4 : 0.9 * v;
        Slopes end = slopes(side, v - 1e-3 * step, step);
        Slopes before = slopes(side, inner, step);
        if (v == 0 || Double.isNaN(end.speed() + before.speed()) || (v < 20 && Math.abs(end.speed()) < 50)) {
            throw new NoAnswer(NOT_FINITE);
        }
        double scale = Math.abs(end.scale()) < 100 * end.rounding() ? 0 : end.scale();
        double speed = Math.abs(end.speed()) < 100 * end.rounding() ? 0 : end.speed();
        // Feller's integrals are those of the product of the densities over a slope. That must fall faster than 1 / v.
        double needed = -1.5 * StrictMath.log(v / inner);
        double fall = end.logProduct() - before.logProduct();
        boolean reached = scale < 0 && fall - StrictMath.log(Math.abs(scale / before.scale())) < needed;
        boolean left = speed < 0 && fall - StrictMath.log(Math.abs(speed / before.speed())) < needed;
        double doubt = Math.max(Math.abs(speed - before.speed()), end.rounding() / 4) / Math.abs(speed);
        return new Tail(side * v, scale, speed, doubt, FellerClass.of(reached, left), side * Math.min(faithful, v));
    }

    /** The two halves of a panel, each fitted afresh. */
    List<Panel> halves(Panel panel) {
        double middle = panel.from / 2 + panel.to / 2;
        Fit first = fit(panel.from, middle);
        Fit second = fit(middle, panel.to);
        if (first == null || second == null) {
            throw new NoAnswer(NOT_FINITE);
        }
        return List.of(first.panel(), second.panel());
    }

    private @Nullable Fit fit(double from, double to) {
        double width = to - from;
        double[] pulls = new double[Chebyshev.SIZE];
        double[] logWeights = new double[Chebyshev.SIZE];
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < pulls.length; j++) {
            double u = from + width * (1 + Chebyshev.node(j)) / 2;
            double a = variance.applyAsDouble(u);
            double slope = chart.slope(u);
            pulls[j] = pull(u, a, slope);
            logWeights[j] = StrictMath.log(slope / a);
            if (!Double.isFinite(pulls[j] + logWeights[j])) {
                return null;
            }
            least = Math.min(least, pulls[j]);
            most = Math.max(most, pulls[j]);
        }
        if (Math.max(-from, to) > 1 && Double.isNaN(pull(to > 0 ? to : from))) {
            return null;
        }
        double[] pull = Chebyshev.through(pulls);
        double[] logWeight = Chebyshev.through(logWeights);
        double error = Chebyshev.error(pull);
        boolean pullFits = error <= 1e-10 * Math.max(-least, most)
                || error * width <= 1e-10
                || (error > 1e-3 * Math.abs(pull[Chebyshev.SIZE / 2]) && error <= 10 * noise(from, width));
        boolean resolved = pullFits && Chebyshev.error(logWeight) * Math.min(1, 1e3 * width) <= 1e-9;
        if (!resolved && width < 1e-13 * Math.max(Math.abs(from), 1e-30)) {
            throw new NoAnswer(IRREGULAR);
        }
        return new Fit(new Panel(from, to, pull, logWeight), resolved, least > 50 || most < -50);
    }

    /** The rounding noise in the pull, from a sixth difference over a tiny step (Moré and Wild 2011). */
    private double noise(double from, double width) {
        int[] binomials = {1, -6, 15, -20, 15, -6, 1};
        double largest = 0;
        for (double place : new double[] {0.13, 0.87}) {
            double difference = 0;
            for (int j = 0; j < binomials.length; j++) {
                difference += binomials[j] * pull(from + width * (place + 1e-6 * j));
            }
            largest = Math.max(largest, Math.abs(difference) / 16);
        }
        return largest;
    }
}
