package driftlab.theory.kolmogorov;

import driftlab.theory.diffusion.Chart;
import driftlab.theory.numeric.Atoms;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Nodes x, and the coordinate in which functions on them are taken to be polynomials: a chart's u, or else x. */
record Grid(double[] x, @Nullable Chart chart) {
    double[] coordinates() {
        return Arrays.stream(x).map(this::coordinate).toArray();
    }

    double coordinate(double place) {
        return chart == null ? place : chart.u(place);
    }

    /** The derivative of the coordinate with respect to x. */
    double stretch(double coordinate) {
        return chart == null ? 1 : 1 / chart.slope(coordinate);
    }

    /** Its second derivative, over the square of the first. */
    double bend(double coordinate) {
        return chart == null ? 0 : -chart.bend(coordinate);
    }

    /** Weights on the nodes that stand for a law, exactly so for polynomials up to a degree. */
    double[] spread(Atoms atoms, int degree) {
        return new Atoms(Arrays.stream(atoms.values()).map(this::coordinate).toArray(), atoms.weights())
                .spreadOn(coordinates(), degree);
    }
}
