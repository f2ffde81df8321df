package driftlab.accuracy;

import driftlab.engine.BlockPartition;
import driftlab.engine.Engine;
import driftlab.experiment.Job;
import driftlab.experiment.Reruns;
import driftlab.experiment.SdeProblem;
import driftlab.results.Accuracy;
import driftlab.results.PointResult;
import driftlab.statistics.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Measures the order by which {@code stepError} extrapolates, from a share of the paths at a half and a quarter of the step. */
public final class StepErrorOrders {
    private static final long FEWEST_PATHS = 4096;
    private static final long ONE_IN = 16;

    private StepErrorOrders() {}

    /** Gives each point the order of each such column: that of the theory, unless the reruns rule it out. */
    public static void measure(Job job, int variant, List<PointResult> points, Engine engine) {
        SdeProblem problem = job.problems().get(variant);
        if (!problem.isHalved()) {
            return;
        }
        Map<String, Double> start = Convergence.start(job, variant);
        Map<Integer, Convergence> columns = new TreeMap<>();
        IntStream.range(0, problem.columns().size())
                .filter(c -> problem.columns().get(c).stepError())
                .forEach(c -> columns.put(
                        c, Convergence.of(problem, problem.columns().get(c).value(), start)));
        boolean random = problem.isRandom();
        long fewest = Math.max(BiasEstimator.POOL, FEWEST_PATHS / points.size());
        long[] paths = Arrays.stream(problem.paths())
                .map(all -> random ? Math.min(all, Math.max(fewest, all / ONE_IN)) : 1)
                .toArray();
        Job reruns = new Job(
                job.seed(),
                job.design(),
                List.of(problem.asking(
                        problem.columns(),
                        List.of(),
                        paths,
                        new Reruns(Ladder.FINER.depths(), new long[paths.length]))),
                false);
        Map<Integer, BiasEstimator> open = new TreeMap<>();
        engine.run(
                reruns,
                new BlockPartition(reruns),
                steps -> {},
                result -> result.tallies().forEach(tally -> {
                    PointResult point = points.get(tally.point());
                    columns.forEach((c, convergence) -> {
                        if (tally.firstPath() == 0) {
                            open.put(c, estimator(point, c, convergence, random));
                        }
                        BiasEstimator estimator = Objects.requireNonNull(open.get(c));
                        estimator.add(Ladder.FINER, tally.point(), tally.values(), 0);
                        if (tally.firstPath() + tally.paths() == paths[tally.point()]) {
                            estimator.judge(List.of(estimator), Double.POSITIVE_INFINITY);
                            double order = estimator.bias().order();
                            point.setOrder(
                                    c, Double.isNaN(order) || convergence.order() == 0 ? convergence.order() : order);
                        }
                    });
                }));
    }

    private static BiasEstimator estimator(PointResult point, int column, Convergence convergence, boolean random) {
        Moments moments = point.column(column);
        Statistics.Sample sample = new Statistics.Sample(
                column,
                (double) moments.count(),
                moments.mean(),
                moments.sd(),
                0,
                (double) moments.count() / (double) point.paths(),
                (double) point.paths(),
                Math.abs(moments.mean()));
        return new BiasEstimator(
                Statistics.mean(Accuracy.Label.of("", ""), sample, convergence),
                Tolerance.OF_RESULTS,
                (double) point.paths(),
                random);
    }
}
