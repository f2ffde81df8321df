package driftlab.theory.diffusion;

import static driftlab.expr.Exprs.add;

import driftlab.expr.Expr;
import driftlab.theory.numeric.Discontinuities;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.NoAnswer;
import driftlab.theory.numeric.SearchGrids;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The integral φ of 2 b / a, for drift b and variance a > 0, over the whole range of a coordinate map. The scale density is
 * exp(-φ) and the speed density exp(φ) / a. Panels march outwards until each end has settled into a {@link DensityTail}.
 */
public final class Potential {
    public static final String IRREGULAR =
            "the drift or the noise varies too wildly to be integrated; a periodic one needs a reflecting bound some periods away";

    private static final double MARGIN = 36;
    private static final int PATIENCE = 300;
    private static final int MOST_PANELS = 20_000;

    /** Outward slopes at one place, and the logarithm of the product of the two densities. */
    private record Slopes(double scale, double speed, double logProduct, double rounding) {}

    public final CoordinateMap coordinates;
    private final PanelFitter fitter;
    private final double[] switches;
    private final List<PotentialPanel> panels = new ArrayList<>();
    private final DensityTail lower;
    private final DensityTail upper;

    /** The panels reach well beyond the given places. */
    Potential(Diffusion diffusion, CoordinateMap coordinates, double... places) {
        this.coordinates = coordinates;
        fitter = new PanelFitter(diffusion, coordinates);
        DoubleSummaryStatistics covered = DoubleStream.concat(
                        DoubleStream.of(0),
                        Arrays.stream(places).map(coordinates::u).filter(Double::isFinite))
                .summaryStatistics();
        Expr both = add(diffusion.drift(), diffusion.variance());
        switches = !Discontinuities.mayHaveFeatures(both)
                ? new double[0]
                : Discontinuities.features(
                        SearchGrids.of(covered.getMin() - MARGIN, covered.getMax() + MARGIN, 300, 1, 2),
                        both,
                        e -> coordinates.read(e, diffusion.x()));
        Formula formula = diffusion.formula(both);
        lower = march(-1, MARGIN - covered.getMin(), limit(formula, -1));
        Collections.reverse(panels);
        upper = march(1, MARGIN + covered.getMax(), limit(formula, 1));
    }

    /** How far from u = 0 the coefficients can be trusted. */
    private double limit(Formula coefficients, int side) {
        double limit = side * coordinates.limit(side);
        while (Double.isInfinite(coordinates.end(side))
                && limit > 30
                && coefficients.overflowsAt(coordinates.x(side * limit))) {
            limit = Math.floor(limit / 1.5);
        }
        return limit;
    }

    public List<PotentialPanel> panels() {
        return Collections.unmodifiableList(panels);
    }

    public List<PotentialPanel> halves(PotentialPanel panel) {
        return fitter.halves(panel);
    }

    public DensityTail tail(int side) {
        return side < 0 ? lower : upper;
    }

    private DensityTail march(int side, double far, double limit) {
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
            PanelFitter.Fit fit = side < 0 ? fitter.fit(-next, -v) : fitter.fit(v, next);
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
        double pull = side * fitter.pull(u);
        double ofCoordinates = plain(StrictMath.log(coordinates.slope(u) / coordinates.slope(inner)) / step);
        double ofVariance = plain(StrictMath.log(fitter.variance(u) / fitter.variance(inner)) / step);
        return new Slopes(
                ofCoordinates - pull,
                pull + (ofCoordinates - ofVariance),
                2 * StrictMath.log(coordinates.slope(u)) - StrictMath.log(fitter.variance(u)),
                4 * Formula.EPSILON * (Math.abs(pull) + 1));
    }

    /** Most exponents are whole or half numbers, and near a threshold their last digits matter. */
    private static double plain(double exponent) {
        double halves = Math.rint(2 * exponent) / 2;
        return Math.abs(exponent - halves) < 1e-12 ? halves : exponent;
    }

    private DensityTail tail(int side, double v, double step, double faithful) {
        double inner = v > 20 ? v - 4 : 0.9 * v;
        Slopes end = slopes(side, v - 1e-3 * step, step);
        Slopes before = slopes(side, inner, step);
        if (v == 0 || Double.isNaN(end.speed() + before.speed()) || (v < 20 && Math.abs(end.speed()) < 50)) {
            throw new NoAnswer(NoAnswer.NOT_FINITE);
        }
        double scale = Math.abs(end.scale()) < 100 * end.rounding() ? 0 : end.scale();
        double speed = Math.abs(end.speed()) < 100 * end.rounding() ? 0 : end.speed();
        // Feller's integrals are those of the product of the densities over a slope. That must fall faster than 1 / v.
        double needed = -1.5 * StrictMath.log(v / inner);
        double fall = end.logProduct() - before.logProduct();
        boolean reached = scale < 0 && fall - StrictMath.log(Math.abs(scale / before.scale())) < needed;
        boolean left = speed < 0 && fall - StrictMath.log(Math.abs(speed / before.speed())) < needed;
        double doubt = Math.max(Math.abs(speed - before.speed()), end.rounding() / 4) / Math.abs(speed);
        return new DensityTail(
                side * v, scale, speed, doubt, FellerClass.of(reached, left), side * Math.min(faithful, v));
    }
}
