package driftlab.theory;

import static driftlab.expr.Exprs.add;

import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Probabilities on one grid at the times that a quantity is read, each with its weight in the average over times. */
record Evolution(double[] x, List<Reading> readings) {
    record Reading(double time, double weight, double[] probabilities) {}

    /** The L-stable method of order 4 in Hairer and Wanner (1996), table IV.6.5. Its diagonal is 1/4. */
    private static final double[][] STAGES = {
        {},
        {1.0 / 2},
        {17.0 / 50, -1.0 / 25},
        {371.0 / 1360, -137.0 / 2720, 15.0 / 544},
        {25.0 / 24, -49.0 / 48, 125.0 / 16, -85.0 / 12}
    };

    /** The last stage stops short, so that a term that switches at the end of a step is still read before it. */
    private static final double[] STAGE_TIMES = {0.25, 0.75, 0.55, 0.5, 1 - 1e-9};

    static Evolution of(Span span, Grid grid, Atoms starts, Atoms times, int steps) {
        double[] t = times(span.diffusion(), Arrays.stream(times.values()).max().orElseThrow(), steps);
        double[] weights = times.spreadOn(t, 3);
        Generator generator = new Generator(span, grid, Generator.Order.THIRD);
        boolean changing = span.diffusion().changesWithTime();
        List<Reading> readings = new ArrayList<>();
        double[] p = grid.spread(starts, 3);
        for (int k = 0; k < t.length; k++) {
            p = k == 0 ? p : step(generator, changing, p, t[k - 1], t[k] - t[k - 1]);
            if (weights[k] != 0) {
                readings.add(new Reading(t[k], weights[k], p));
            }
        }
        return new Evolution(grid.x(), readings);
    }

    /** Steps that start short, as they do again after each time at which a term switches. */
    private static double[] times(Diffusion diffusion, double horizon, int steps) {
        DoubleStream.Builder breaks = DoubleStream.builder().add(0).add(horizon);
        for (Expr change : Switches.of(add(diffusion.drift(), diffusion.variance()))) {
            if (!change.dependsOn(diffusion.x().name())) {
                SignChanges.in(new Formula(change, List.of(Symbol.TIME)), 0, horizon)
                        .forEach(breaks::add);
            }
        }
        double[] cuts = breaks.build().sorted().toArray();
        DoubleStream.Builder times = DoubleStream.builder().add(0);
        for (int i = 1; i < cuts.length; i++) {
            double length = cuts[i] - cuts[i - 1];
            int count = length < 1e-9 * horizon ? 0 : (int) Math.ceil(steps * Math.max(1.0 / 16, length / horizon));
            for (int k = 1; k <= count; k++) {
                double share = (double) k / count;
                times.add(
                        k == count ? cuts[i] : cuts[i - 1] + length * share * share * (2 - share * (1.5 - share / 2)));
            }
        }
        return times.build().toArray();
    }

    private static double[] step(Generator generator, boolean changing, double[] p, double time, double h) {
        double[][] slopes = new double[STAGES.length][];
        Band.Factors factors = generator.at(time + STAGE_TIMES[0] * h).implicit(h / 4);
        double[] stage = p;
        for (int s = 0; s < STAGES.length; s++) {
            double[] known = p.clone();
            for (int j = 0; j < s; j++) {
                for (int i = 0; i < known.length; i++) {
                    known[i] += STAGES[s][j] * slopes[j][i];
                }
            }
            factors =
                    changing && s > 0 ? generator.at(time + STAGE_TIMES[s] * h).implicit(h / 4) : factors;
            stage = factors.solve(known);
            for (int i = 0; i < known.length; i++) {
                known[i] = 4 * (stage[i] - known[i]);
            }
            slopes[s] = known;
        }
        return stage;
    }
}
