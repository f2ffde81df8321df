package driftlab.engine;

import driftlab.ensemble.CompiledProblem;
import driftlab.ensemble.TimeGridCache;
import driftlab.experiment.Job;
import driftlab.experiment.SdeProblem;
import driftlab.kernel.Backend;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;

/** Runs the blocks of one job, on any number of threads at once. Each size of each variant is compiled once, when first needed. */
public final class Simulator {
    /** With fewer paths than this, a large model runs them one by one, and its sites fill the vectors. */
    private static final int FEWEST_SIDE_BY_SIDE = 6;

    private record Key(int variant, int size) {}

    private final Job job;
    private final Map<Key, CompiledProblem> compiled = new ConcurrentHashMap<>();
    private final List<TimeGridCache> grids;
    private final Backend backend;
    private final List<Boolean> random;
    private final PathRetention retention;

    public Simulator(Job job) {
        this(job, Backend.forWork(job.work()));
    }

    public Simulator(Job job, Backend backend) {
        this.job = job;
        this.backend = backend;
        retention = PathRetention.of(job);
        random = job.problems().stream().map(SdeProblem::isRandom).toList();
        grids = job.problems().stream()
                .map(problem -> new TimeGridCache(problem.timing()))
                .toList();
    }

    public Backend backend() {
        return backend;
    }

    /** Runs a block; {@code progress} is told now and then how many more path-steps were taken. */
    public BlockResult run(Block block, LongConsumer progress) {
        SdeProblem problem = job.problems().get(block.variant());
        compiled.forEach((key, earlier) -> {
            if (key.variant < block.variant() - 1 || key.size != problem.sizeAt(block.firstPoint())) {
                earlier.dropSpareMemories();
            }
        });
        IntFunction<CompiledProblem> ofSize = size -> compiled.computeIfAbsent(
                new Key(block.variant(), size),
                key -> CompiledProblems.of(problem, size, lanes(problem, size), backend));
        return new BlockRun(job, block, ofSize, grids.get(block.variant()), retention, random.get(block.variant()))
                .run(progress);
    }

    private static int lanes(SdeProblem problem, int size) {
        boolean few = CompiledProblem.isLarge(problem)
                && problem.repeats().isNone()
                && Arrays.stream(problem.pointsOf(size))
                                .mapToLong(point -> problem.paths()[point])
                                .sum()
                        < FEWEST_SIDE_BY_SIDE;
        return few ? 1 : CompiledProblem.mostLanes(problem);
    }
}
