package driftlab.theory.diffusion;

import driftlab.theory.numeric.Chebyshev;
import driftlab.theory.numeric.NoAnswer;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Fits {@link PotentialPanel}s to the derivative of a diffusion's {@link Potential}. */
final class PanelFitter {
    /**
     * A panel, and how well it fits.
     *
     * @param steady whether the potential is steep all across it, and runs one way
     */
    record Fit(PotentialPanel panel, boolean resolved, boolean steady) {}

    private final CoordinateMap coordinates;
    private final DoubleUnaryOperator drift;
    private final DoubleUnaryOperator variance;

    PanelFitter(Diffusion diffusion, CoordinateMap coordinates) {
        this.coordinates = coordinates;
        drift = coordinates.read(diffusion.drift(), diffusion.x());
        variance = coordinates.read(diffusion.variance(), diffusion.x());
    }

    double variance(double u) {
        return variance.applyAsDouble(u);
    }

    /** The derivative of φ with respect to u; NaN where doubles cannot hold it. */
    double pull(double u) {
        return pull(u, variance.applyAsDouble(u), coordinates.slope(u));
    }

    private double pull(double u, double a, double slope) {
        double pull = 2 * (drift.applyAsDouble(u) / a) * slope;
        return a > 1e-290 && a < 1e290 && Math.abs(pull) < 1e290 ? pull : Double.NaN;
    }

    /** The two halves of a panel, each fitted afresh. */
    List<PotentialPanel> halves(PotentialPanel panel) {
        double middle = panel.from / 2 + panel.to / 2;
        Fit first = fit(panel.from, middle);
        Fit second = fit(middle, panel.to);
        if (first == null || second == null) {
            throw new NoAnswer(NoAnswer.NOT_FINITE);
        }
        return List.of(first.panel(), second.panel());
    }

    /** Null where the equation has no finite value. */
    @Nullable
    Fit fit(double from, double to) {
        double width = to - from;
        double[] pulls = new double[Chebyshev.SIZE];
        double[] logWeights = new double[Chebyshev.SIZE];
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < pulls.length; j++) {
            double u = from + width * (1 + Chebyshev.node(j)) / 2;
            double a = variance.applyAsDouble(u);
            double slope = coordinates.slope(u);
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
            throw new NoAnswer(Potential.IRREGULAR);
        }
        return new Fit(new PotentialPanel(from, to, pull, logWeight), resolved, least > 50 || most < -50);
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
