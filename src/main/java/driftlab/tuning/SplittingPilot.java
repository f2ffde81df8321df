package driftlab.tuning;

import driftlab.engine.BlockPartition;
import driftlab.engine.LocalEngine;
import driftlab.experiment.Column;
import driftlab.experiment.Job;
import driftlab.experiment.Repeats;
import driftlab.experiment.SdeProblem;
import driftlab.kernel.Seeds;
import driftlab.results.BlockMerger;
import driftlab.results.PointResult;
import driftlab.results.RareEstimate;
import driftlab.results.RunListener;
import driftlab.support.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/** Finds roughly how likely a rare event is at each point, when it comes, and how many repeats its precision needs. */
public final class SplittingPilot {
    private static final double[] GUESSES = {1e-4, 1e-9, 1e-18, 1e-32, 1e-64};
    private static final int SEARCH_REPEATS = 4;
    private static final int PILOT_REPEATS = 24;

    /** Fewer repeats of a skewed estimate give intervals that cover too seldom. */
    private static final int FEWEST_REPEATS = 64;

    /** No more repeats are run than would do if each had this relative variance. */
    private static final double WORST_VARIANCE = 20;

    private static final double MARGIN = 1.4;

    private final double[] guesses;
    private final double[] horizons;
    private final long[] counts;

    public SplittingPilot(Job job, SdeProblem problem, List<Column> inputs, double relativeSe, LocalEngine engine) {
        int points = job.design().size();
        guesses = new double[points];
        horizons = Vectors.of(points, point -> Double.POSITIVE_INFINITY);
        counts = new long[points];
        long[] next = new long[points];
        Supplier<List<PointResult>> trial = () -> {
            Job small = new Job(
                    Seeds.ofStream(job.seed(), "pilot repeats"),
                    job.design(),
                    List.of(problem.repeating(inputs, problem.timing(), counts.clone(), repeats(next))),
                    false);
            BlockMerger merger = new BlockMerger(small, index -> List.of(), RunListener.NONE);
            engine.run(small, new BlockPartition(small), steps -> {}, merger);
            Arrays.setAll(next, point -> next[point] + counts[point]);
            return merger.points().get(0);
        };
        BitSet seen = new BitSet();
        for (double guess : GUESSES) {
            Arrays.setAll(counts, point -> seen.get(point) ? 0 : SEARCH_REPEATS);
            Arrays.setAll(guesses, point -> seen.get(point) ? guesses[point] : guess);
            for (PointResult result : seen.cardinality() < points ? trial.get() : List.<PointResult>of()) {
                if (mean(result, Repeats.Output.ARRIVED) > 0) {
                    seen.set(result.point());
                    guesses[result.point()] = mean(result, Repeats.Output.ARRIVED);
                }
            }
        }
        Arrays.setAll(counts, point -> seen.get(point) ? PILOT_REPEATS : 0);
        List<PointResult> results = seen.isEmpty() ? List.of() : trial.get();
        Arrays.fill(counts, FEWEST_REPEATS / 4);
        results.forEach(result -> learn(result, problem.timing().start(), relativeSe));
    }

    /** How many repeats an estimate asks for in all. */
    public static long needed(RareEstimate estimate, double relativeSe) {
        double variance =
                estimate.probability() > 0 ? Math.min(WORST_VARIANCE, MARGIN * estimate.relativeVariance()) : 0;
        return (long) Math.max(FEWEST_REPEATS, Math.ceil(variance / (relativeSe * relativeSe)));
    }

    /** For each point. */
    public long[] counts() {
        return counts.clone();
    }

    public Repeats repeats(long[] first) {
        return new Repeats(guesses.clone(), horizons.clone(), first.clone());
    }

    private void learn(PointResult result, double start, double relativeSe) {
        RareEstimate estimate = new RareEstimate(result.column(Repeats.Output.ARRIVED.ordinal()), 0);
        counts[result.point()] = needed(estimate, relativeSe);
        if (estimate.probability() > 0) {
            guesses[result.point()] = estimate.probability();
            double time = mean(result, Repeats.Output.ARRIVAL_TIME) / estimate.probability();
            double square = mean(result, Repeats.Output.SQUARED_ARRIVAL_TIME) / estimate.probability();
            horizons[result.point()] =
                    start + Math.max(2 * time, time + 4 * Math.sqrt(Math.max(0, square - time * time)));
        }
    }

    private static double mean(PointResult result, Repeats.Output output) {
        return result.column(output.ordinal()).mean();
    }
}
