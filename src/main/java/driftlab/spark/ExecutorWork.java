package driftlab.spark;

import driftlab.engine.BlockCodec;
import driftlab.engine.Simulator;
import driftlab.experiment.Job;
import driftlab.support.Threads;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** What an executor does with an assignment. All its tasks share one {@link Simulator}, and so one compiled kernel. */
final class ExecutorWork {
    /** Jobs run one after another, but a task of the last one may still be on its way out. */
    private static final int JOBS_KEPT = 2;

    private static final Map<String, Simulator> SIMULATORS = new LinkedHashMap<>();

    private ExecutorWork() {}

    /**
     * Takes an {@link Assignment} and gives a {@link Delivery}, both as bytes.
     *
     * @param job fetches the job's bytes, if this JVM has not yet seen {@code jobId}
     * @param killed asked now and then whether the result is no longer wanted
     */
    static byte[] perform(String jobId, Supplier<byte[]> job, byte[] assigned, BooleanSupplier killed) {
        Simulator simulator = simulator(jobId, job);
        Assignment assignment = Wire.read(assigned, Assignment.class);
        LongConsumer stopIfKilled = steps -> {
            if (killed.getAsBoolean()) {
                throw new CancellationException("the task was killed");
            }
        };
        return Threads.onDeepStack(() -> {
            long start = System.nanoTime();
            List<byte[]> results = assignment.blocks().stream()
                    .map(block -> BlockCodec.encode(simulator.run(block, stopIfKilled)))
                    .toList();
            double seconds = (System.nanoTime() - start) / 1e9;
            return Wire.write(
                    new Delivery(assignment.number(), results, seconds, ExecutorKernel.of(simulator.backend())));
        });
    }

    private static synchronized Simulator simulator(String jobId, Supplier<byte[]> job) {
        Simulator simulator = SIMULATORS.get(jobId);
        if (simulator == null) {
            byte[] bytes = job.get();
            simulator = Threads.onDeepStack(() -> new Simulator(Wire.read(bytes, Job.class)));
            if (SIMULATORS.size() == JOBS_KEPT) {
                SIMULATORS.remove(SIMULATORS.keySet().iterator().next());
            }
            SIMULATORS.put(jobId, simulator);
        }
        return simulator;
    }
}
