package driftlab.theory.diffusion;

import driftlab.theory.numeric.Chebyshev;
import driftlab.theory.numeric.Formula;

/** The {@link Potential} over one short range of u, as polynomials. */
public final class PotentialPanel {
    public final double from;
    public final double to;

    /** How far the potential rises across the panel, and how wrong that may be. */
    public final double rise;

    public final double error;

    /** The extremes of {@link #logSpeed} at a few points. */
    public final double lowest;

    public final double highest;

    private final double[] potential;
    private final double[] logWeight;
    private final double[] logSpeed;

    PotentialPanel(double from, double to, double[] pull, double[] logWeight) {
        this.from = from;
        this.to = to;
        this.logWeight = logWeight;
        potential = Chebyshev.integral(pull, (to - from) / 2);
        logSpeed = potential.clone();
        for (int k = 0; k < logWeight.length; k++) {
            logSpeed[k] += logWeight[k];
        }
        rise = Chebyshev.at(potential, 1);
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = -4; i <= 4; i++) {
            double value = Chebyshev.at(logSpeed, i / 4.0);
            least = Math.min(least, value);
            most = Math.max(most, value);
        }
        lowest = least;
        highest = most;
        error = 0.01 * Chebyshev.error(pull) * (to - from) + 4 * Formula.EPSILON * (most - least);
    }

    /** The potential, less its value at the panel's start. */
    public double potential(double u) {
        return Chebyshev.at(potential, place(u));
    }

    /** The logarithm of the speed density in u, less the potential at the panel's start. */
    public double logSpeed(double u) {
        return Chebyshev.at(logSpeed, place(u));
    }

    /** The logarithm of dx/du over the variance. */
    public double logWeight(double u) {
        return Chebyshev.at(logWeight, place(u));
    }

    private double place(double u) {
        return ((u - from) - (to - u)) / (to - from);
    }
}
