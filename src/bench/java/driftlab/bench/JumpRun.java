package driftlab.bench;

import driftlab.engine.BlockPartition;
import driftlab.engine.LocalEngine;
import driftlab.experiment.Job;
import driftlab.experiment.Plan;
import driftlab.experiment.Planner;
import driftlab.run.Runner;
import driftlab.script.Overrides;
import driftlab.script.Studies;
import driftlab.statistics.Moments;
import java.nio.file.Path;
import java.util.List;

/** Times the exact jumps of one workload on one thread, once the JIT is done. */
public final class JumpRun {
    private JumpRun() {}

    /** Takes an experiment, and prints the nanoseconds per path, the answer and its error. */
    public static void main(String[] args) {
        Plan plan = Planner.plan(Studies.load(
                        Path.of("src/bench/scripts/workloads.groovy"),
                        Overrides.parse(List.of("--experiment " + args[0], "--unchecked")))
                .experiments()
                .get(0));
        Moments answer = Runner.run(plan).variants().get(0).points().get(0).column(0);
        Job job = plan.job();
        double best = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 3; round++) {
            long start = System.nanoTime();
            new LocalEngine(1).run(job, new BlockPartition(job), steps -> {}, result -> {});
            best = Math.min(best, (double) (System.nanoTime() - start) / job.totalPaths());
        }
        System.out.println(best + " " + answer.mean() + " " + answer.se());
    }
}
