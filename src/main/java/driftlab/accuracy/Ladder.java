package driftlab.accuracy;

import driftlab.ensemble.TimeGrid;
import java.util.List;
import java.util.stream.Stream;

/**
 * Three steps at which paths are run again, the run's own first. Each is a depth: the step is 2^-depth of the run's.
 *
 * @param lengths the mean length of the steps that paths really take at each depth, over the run's step. Events end steps early.
 * @param misfit by what share of itself a difference may stray from a power law
 */
record Ladder(List<Integer> depths, List<Double> lengths, double misfit) {
    static final Ladder FINER = plain(List.of(0, 1, 2), 0.1);

    /** The steps that are compared, as places in the list: the two neighbouring pairs, and then the outer one. */
    static final int[][] PAIRS = {{0, 1}, {1, 2}, {0, 2}};

    static final int OUTER = 2;

    private static final int DEEPEST = 20;

    /**
     * Where a step holds many events, to halve it changes next to nothing. The first finer step is then one that holds half an event.
     *
     * @param events how many end a path's step early, on average for each step of the grid
     */
    static Ladder finer(double events) {
        if (!(events > 1)) {
            return FINER;
        }
        int depth = Math.min(DEEPEST, Math.getExponent(events) + 2);
        double rounded = Math.scalb(0.375, depth);
        List<Integer> depths = List.of(0, depth, depth + 1);
        return new Ladder(
                depths,
                depths.stream()
                        .map(each -> Math.scalb(meanLength(Math.scalb(rounded, -each)), -each))
                        .toList(),
                FINER.misfit);
    }

    /** That of the piece in which a random time falls, where so many Poisson events cut a step of length 1 on average. */
    private static double meanLength(double events) {
        return 2 / events * (1 + StrictMath.expm1(-events) / events);
    }

    private static Ladder plain(List<Integer> depths, double misfit) {
        return new Ladder(
                depths, depths.stream().map(depth -> Math.scalb(1.0, -depth)).toList(), misfit);
    }

    /** Coarser steps cost less and magnify the bias, but only a grid whose every stretch has steps to join allows them, and events must not cut them short again. The coarsest comes first. */
    static List<Ladder> coarser(TimeGrid grid, double events) {
        long fewest = grid.stretches().stream()
                .mapToLong(TimeGrid.Stretch::steps)
                .min()
                .orElse(0);
        return Stream.of(-4, -2)
                .filter(depth -> fewest >> -depth >= 2 && Math.scalb(events, -depth) <= 1)
                .map(depth -> plain(List.of(0, depth / 2, depth), 0.25))
                .toList();
    }

    boolean isFiner() {
        return depths.get(1) > 0;
    }

    /** A pair's difference, over the bias at the run's step, if the bias is a power of the step. */
    double gain(int pair, double order) {
        return StrictMath.pow(lengths.get(PAIRS[pair][0]) / lengths.get(0), order)
                - StrictMath.pow(lengths.get(PAIRS[pair][1]) / lengths.get(0), order);
    }
}
