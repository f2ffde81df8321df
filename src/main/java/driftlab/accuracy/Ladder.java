package driftlab.accuracy;

import driftlab.ensemble.TimeGrid;
import java.util.List;
import java.util.stream.Stream;

/**
 * Three steps at which paths are run again, the run's own first. Each is a depth: the step is 2^-depth of the run's.
 *
 * @param misfit by what share of itself a difference may stray from a power law
 */
record Ladder(List<Integer> depths, double misfit) {
    static final Ladder FINER = new Ladder(List.of(0, 1, 2), 0.1);

    /** The steps that are compared, as places in the list: the two neighbouring pairs, and then the outer one. */
    static final int[][] PAIRS = {{0, 1}, {1, 2}, {0, 2}};

    static final int OUTER = 2;

    /** Coarser steps cost less and magnify the bias, but only a grid whose every stretch has steps to join allows them. The coarsest comes first. */
    static List<Ladder> coarser(TimeGrid grid) {
        long fewest = grid.stretches().stream()
                .mapToLong(TimeGrid.Stretch::steps)
                .min()
                .orElse(0);
        return Stream.of(-4, -2)
                .filter(depth -> fewest >> -depth >= 2)
                .map(depth -> new Ladder(List.of(0, depth / 2, depth), 0.25))
                .toList();
    }

    boolean isFiner() {
        return depths.get(1) > 0;
    }

    /** A pair's difference, over the bias at the run's step, if the bias is a power of the step. */
    double gain(int pair, double order) {
        return StrictMath.pow(2, -order * depths.get(PAIRS[pair][0]))
                - StrictMath.pow(2, -order * depths.get(PAIRS[pair][1]));
    }
}
