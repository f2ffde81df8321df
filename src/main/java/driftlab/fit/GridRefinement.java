package driftlab.fit;

import java.util.Arrays;

/**
 * Adds knots where interpolation changes the rows' log-likelihoods most. The root of the sum of their squared changes
 * bounds, to first order, by how many standard errors an estimate can move.
 */
final class GridRefinement {
    private static final double TOLERANCE = 0.2;
    private static final int MOST_KNOTS = 150;
    private static final int EXACT_UP_TO = 2000;

    private GridRefinement() {}

    static Likelihood around(Likelihood start, double[] shares) {
        Likelihood current = start;
        int inputs = start.grid().axes().size();
        for (int axis = 0, idle = 0;
                idle < inputs && current.grid().knots().size() < inputs * MOST_KNOTS;
                axis = (axis + 1) % inputs) {
            InputGrid finer = finer(current, axis, shares);
            idle = finer.knots().size() == current.grid().knots().size() ? idle + 1 : 0;
            current = current.on(finer);
        }
        return current;
    }

    private static InputGrid finer(Likelihood likelihood, int axis, double[] shares) {
        InputGrid grid = likelihood.grid();
        double[] coarse = likelihood.ofRows(shares);
        double[] fine = likelihood.on(grid.split(axis, interval -> true)).ofRows(shares);
        if (coarse == null || fine == null) {
            return grid;
        }
        double[] errors = new double[grid.axes().get(axis).length];
        for (int row = 0; row < coarse.length; row++) {
            errors[grid.interval(axis, row)] += (coarse[row] - fine[row]) * (coarse[row] - fine[row]);
        }
        double total = Arrays.stream(errors).sum();
        return total <= TOLERANCE * TOLERANCE
                ? grid
                : grid.split(axis, interval -> errors[interval] * errors.length >= total / 2);
    }

    /** For the values that are reported: a law for each row if there are few enough, and else many more knots. */
    static Likelihood finest(Likelihood likelihood) {
        InputGrid grid = likelihood.grid();
        if (grid.rows().hasAtMost(EXACT_UP_TO)) {
            return likelihood.on(grid.exact());
        }
        for (int i = 0;
                i < 3 * grid.axes().size()
                        && (i < grid.axes().size() || grid.knots().size() < EXACT_UP_TO);
                i++) {
            grid = grid.split(i % grid.axes().size(), interval -> true);
        }
        return likelihood.on(grid);
    }
}
