package driftlab.run;

import driftlab.experiment.Job;
import driftlab.kernel.Backend;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongConsumer;

/** Runs the blocks of one job, on any number of threads at once. Each variant is compiled once, when first needed. */
public final class Simulator {
    private final Job job;
    private final Map<Integer, Kernel> kernels = new ConcurrentHashMap<>();
    private final List<TheoryValues> theories;
    private final Backend backend;
    private final Retention retention;

    /** Memories that no thread is using, by variant. */
    private final Map<Integer, Queue<double[]>> spareMemories = new ConcurrentHashMap<>();

    public Simulator(Job job) {
        this(job, Backend.forWork(job.totalSteps()));
    }

    public Simulator(Job job, Backend backend) {
        this.job = job;
        this.backend = backend;
        theories = job.cases().stream().map(TheoryValues::new).toList();
        retention = Retention.of(job);
    }

    /** Runs a block; {@code progress} is told now and then how many more path-steps were taken. */
    public BlockResult run(Block block, LongConsumer progress) {
        int variant = block.variant();
        Kernel kernel =
                kernels.computeIfAbsent(variant, key -> new Kernel(job.cases().get(variant), backend));
        Queue<double[]> spare = spareMemories.computeIfAbsent(variant, key -> new ConcurrentLinkedQueue<>());
        spareMemories.keySet().removeIf(other -> other < variant - 1);
        double[] memory = Objects.requireNonNullElseGet(spare.poll(), kernel.layout::newMemory);
        BlockResult result = new BlockRun(job, block, kernel, memory, theories.get(variant), retention).run(progress);
        spare.add(memory);
        return result;
    }
}
