package driftlab.theory.stationary;

import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.support.Sorted;
import driftlab.theory.diffusion.CoordinateMap;
import driftlab.theory.diffusion.DensityTail;
import driftlab.theory.diffusion.Potential;
import driftlab.theory.diffusion.PotentialPanel;
import driftlab.theory.numeric.Discontinuities;
import driftlab.theory.numeric.NoAnswer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The speed density in a coordinate map's coordinate u, scaled to a total of 1: the stationary density. */
final class SpeedDensity {

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(16);

    final CoordinateMap coordinates;
    private final Potential potential;
    private final List<PotentialPanel> panels;
    private final double[] cuts;
    private final double[] levels;
    private final double[] masses;
    private final int peak;

    SpeedDensity(Potential potential) {
        this.potential = potential;
        coordinates = potential.coordinates;
        panels = PotentialWells.refined(potential);
        levels = PotentialWells.levels(panels);
        peak = PotentialWells.peak(panels, levels);
        int n = panels.size();
        cuts = new double[n + 1];
        Arrays.setAll(cuts, i -> i < n ? panels.get(i).from : panels.get(n - 1).to);
        masses = new double[n];
        Arrays.setAll(masses, i -> within(i, cuts[i], cuts[i + 1]));
        double total = Arrays.stream(masses).sum() + beyond(-1, cuts[0]) + beyond(1, cuts[n]);
        double logTotal = StrictMath.log(total);
        Arrays.setAll(masses, i -> masses[i] / total);
        Arrays.setAll(levels, i -> levels[i] - logTotal);
    }

    /** Refuses a law whose weights are not known to 1e-6. */
    void requireAccuracy() {
        double top = logAt(mode());
        for (int side : new int[] {-1, 1}) {
            if (tail(side).doubt() * beyond(side, tail(side).reach()) > 5e-7) {
                throw new NoAnswer(
                        "the stationary law is too near its threshold, or its tail falls too slowly, to be computed");
            }
            double error = 0;
            double doubt = 0;
            for (int i = peak; i >= 0 && i < levels.length; i += side) {
                PotentialPanel panel = panels.get(i);
                // Within one peak errors only blur its shape. Across a barrier they shift weight from one peak to
                // another.
                error += levels[i] + panel.lowest < top - 20 ? panel.error : 0;
                doubt += error < 1
                        ? error * masses[i]
                        : StrictMath.exp(levels[i] + panel.highest + error) * (panel.to - panel.from);
            }
            if (doubt > 5e-7) {
                throw new NoAnswer("the noise is too small for doubles to tell how the law's weight is shared out");
            }
        }
    }

    DensityTail tail(int side) {
        return potential.tail(side);
    }

    /** A place where the density is near its greatest. */
    double mode() {
        return cuts[peak] / 2 + cuts[peak + 1] / 2;
    }

    /** The ends of the panels, and further cuts through a tail that is a power law, as far as doubles go. */
    double[] cuts() {
        DoubleStream.Builder further = DoubleStream.builder();
        for (int side : new int[] {-1, 1}) {
            double limit = side * coordinates.limit(side);
            for (double v = side * tail(side).reach(); tail(side).isPowerLaw() && v < limit; ) {
                v = Math.min(limit, 2 * v);
                further.add(side * v);
            }
        }
        return Sorted.merged(cuts, further.build().toArray());
    }

    /** Where a quantity may jump or have a kink, as far out as any weight lies. */
    double[] switches(Expr e, Symbol x) {
        return Discontinuities.of(e).isEmpty()
                ? new double[0]
                : Discontinuities.on(above(-700), e, change -> coordinates.read(change, x));
    }

    /** The same, and where it may have a narrow bump. */
    double[] features(Expr e, Symbol x) {
        if (!Discontinuities.of(e).isEmpty()
                && Discontinuities.isCrowded(bulk(), e, change -> coordinates.read(change, x))) {
            throw new NoAnswer("the quantity switches too often over the stationary law's range");
        }
        return Discontinuities.mayHaveFeatures(e)
                ? Discontinuities.features(above(-700), e, change -> coordinates.read(change, x))
                : new double[0];
    }

    /** The cuts from the first to the last place where the density is not negligible. */
    double[] bulk() {
        return above(logAt(mode()) - PotentialWells.BULK);
    }

    private double[] above(double floor) {
        double[] all = cuts();
        int first = 0;
        int last = all.length - 1;
        while (all[first + 1] < mode() && logAt(all[first + 1]) < floor) {
            first++;
        }
        while (all[last - 1] > mode() && logAt(all[last - 1]) < floor) {
            last--;
        }
        return Arrays.copyOfRange(all, first, last + 1);
    }

    double logAt(double u) {
        double inside = Math.max(cuts[0], Math.min(cuts[cuts.length - 1], u));
        int i = Sorted.cell(cuts, inside);
        double log = levels[i] + panels.get(i).logSpeed(inside);
        return u == inside ? log : log + tail(u < inside ? -1 : 1).speedSlope() * Math.abs(u - inside);
    }

    /** The weight between two places, which may be infinite. */
    double between(double from, double to) {
        int n = masses.length;
        double total = 0;
        if (from < cuts[0]) {
            total += beyond(-1, Math.min(to, cuts[0])) - beyond(-1, from);
        }
        if (to > cuts[n]) {
            total += beyond(1, Math.max(from, cuts[n])) - beyond(1, to);
        }
        for (int i = Sorted.cell(cuts, from); i < n && cuts[i] < to; i++) {
            double a = Math.max(from, cuts[i]);
            double b = Math.min(to, cuts[i + 1]);
            total += a == cuts[i] && b == cuts[i + 1] ? masses[i] : a < b ? within(i, a, b) : 0;
        }
        return total;
    }

    private double beyond(int side, double u) {
        return StrictMath.exp(logAt(u)) / -tail(side).speedSlope();
    }

    private double within(int i, double from, double to) {
        PotentialPanel panel = panels.get(i);
        double half = (to - from) / 2;
        // The cap serves a spike narrower than doubles, whose panels could not be made gentle.
        return levels[i] + panel.highest < -750
                ? 0
                : half
                        * RULE.integrate(s -> StrictMath.exp(
                                levels[i] + Math.min(panel.logSpeed(from + half * (1 + s)), panel.highest + 2)));
    }
}
