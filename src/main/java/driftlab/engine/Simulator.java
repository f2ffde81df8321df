package driftlab.engine;

import driftlab.ensemble.CompiledProblem;
import driftlab.experiment.Job;
import driftlab.kernel.Backend;
import driftlab.kernel.Timekeeping;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;

/** Runs the blocks of one job, on any number of threads at once. Each variant is compiled once, when first needed. */
public final class Simulator {
    private final Job job;
    private final Map<Integer, CompiledProblem> compiled = new ConcurrentHashMap<>();
    private final Backend backend;
    private final PathRetention retention;

    public Simulator(Job job) {
        this(job, Backend.forWork(job.totalSteps()));
    }

    public Simulator(Job job, Backend backend) {
        this.job = job;
        this.backend = backend;
        retention = PathRetention.of(job);
    }

    public Backend backend() {
        return backend;
    }

    /** Runs a block; {@code progress} is told now and then how many more path-steps were taken. */
    public BlockResult run(Block block, LongConsumer progress) {
        compiled.forEach((variant, earlier) -> {
            if (variant < block.variant() - 1) {
                earlier.dropSpareMemories();
            }
        });
        CompiledProblem problem = compiled.computeIfAbsent(
                block.variant(),
                variant -> new CompiledProblem(job.problems().get(variant), backend, Timekeeping.SHARED));
        return new BlockRun(job, block, problem, retention).run(progress);
    }
}
