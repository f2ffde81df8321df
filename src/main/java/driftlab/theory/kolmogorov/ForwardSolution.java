package driftlab.theory.kolmogorov;

import driftlab.theory.numeric.DiscreteLaw;
import driftlab.theory.numeric.NoAnswer;
import java.util.ArrayList;
import java.util.List;

/** Probabilities on one grid at the times that a quantity is read, each with its weight in the average over times. */
record ForwardSolution(double[] x, List<Reading> readings) {
    record Reading(double time, double weight, double[] probabilities) {}

    /** The L-stable method of order 4 in Hairer and Wanner (1996), table IV.6.5. Its diagonal is 1/4. */
    private static final double[][] STAGES = {
        {},
        {1.0 / 2},
        {17.0 / 50, -1.0 / 25},
        {371.0 / 1360, -137.0 / 2720, 15.0 / 544},
        {25.0 / 24, -49.0 / 48, 125.0 / 16, -85.0 / 12}
    };

    private static final double[] STAGE_TIMES = {0.25, 0.75, 0.55, 0.5, 1};

    /** The most steps times nodes, which take some ten seconds. */
    private static final double MOST_WORK = 1.5e7;

    static ForwardSolution of(ReachableRange span, SpatialGrid grid, DiscreteLaw starts, DiscreteLaw times, int steps) {
        double[] t = span.stepping().steps(steps);
        if ((double) t.length * grid.x().length > MOST_WORK) {
            throw new NoAnswer(TimeTerms.TOO_FAST);
        }
        double blur = TimeTerms.BLUR * span.stepping().horizon();
        double[] weights = times.spreadOn(t, 3);
        GeneratorMatrix generator = new GeneratorMatrix(span, grid, GeneratorMatrix.Order.THIRD);
        boolean changing = span.diffusion().changesWithTime();
        List<Reading> readings = new ArrayList<>();
        double[] p = grid.spread(starts, 3);
        for (int k = 0; k < t.length; k++) {
            p = k == 0 ? p : step(generator, changing, p, t[k - 1], t[k] - t[k - 1], blur);
            if (weights[k] != 0) {
                readings.add(new Reading(t[k], weights[k], p));
            }
        }
        return new ForwardSolution(grid.x(), readings);
    }

    private static double[] step(
            GeneratorMatrix generator, boolean changing, double[] p, double time, double h, double blur) {
        double[][] slopes = new double[STAGES.length][];
        BandMatrix.Factors factors = generator.at(time + STAGE_TIMES[0] * h).implicit(h / 4);
        double[] stage = p;
        for (int s = 0; s < STAGES.length; s++) {
            double[] known = p.clone();
            for (int j = 0; j < s; j++) {
                for (int i = 0; i < known.length; i++) {
                    known[i] += STAGES[s][j] * slopes[j][i];
                }
            }
            // The last stage stops short, so that a term that switches at the end of a step is still read before it.
            double now = time + Math.min(STAGE_TIMES[s] * h, Math.max(h - blur, 0.75 * h));
            factors = changing && s > 0 ? generator.at(now).implicit(h / 4) : factors;
            stage = factors.solve(known);
            for (int i = 0; i < known.length; i++) {
                known[i] = 4 * (stage[i] - known[i]);
            }
            slopes[s] = known;
        }
        return stage;
    }
}
