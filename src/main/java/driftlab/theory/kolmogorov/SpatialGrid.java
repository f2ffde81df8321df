package driftlab.theory.kolmogorov;

import driftlab.theory.diffusion.CoordinateMap;
import driftlab.theory.numeric.DiscreteLaw;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Nodes x, and the coordinate in which functions on them are taken to be polynomials: the map's u, or else x. */
record SpatialGrid(double[] x, @Nullable CoordinateMap map) {
    double[] coordinates() {
        return Arrays.stream(x).map(this::coordinate).toArray();
    }

    double coordinate(double place) {
        return map == null ? place : map.u(place);
    }

    /** The derivative of the coordinate with respect to x. */
    double stretch(double coordinate) {
        return map == null ? 1 : 1 / map.slope(coordinate);
    }

    /** Its second derivative, over the square of the first. */
    double bend(double coordinate) {
        return map == null ? 0 : -map.bend(coordinate);
    }

    /** Weights on the nodes that stand for a law, exactly so for polynomials up to a degree. */
    double[] spread(DiscreteLaw atoms, int degree) {
        return new DiscreteLaw(
                        Arrays.stream(atoms.values()).map(this::coordinate).toArray(), atoms.weights())
                .spreadOn(coordinates(), degree);
    }
}
