package driftlab.bench;

import driftlab.engine.BlockPartition;
import driftlab.engine.LocalEngine;
import driftlab.experiment.Plan;
import driftlab.experiment.Planner;
import driftlab.results.VariantResults;
import driftlab.run.Runner;
import driftlab.script.Overrides;
import driftlab.script.Studies;
import driftlab.statistics.Moments;
import java.nio.file.Path;
import java.util.List;

/** Times one of the workloads in a JVM of its own, once the JIT is done. */
public final class WarmRun {
    private WarmRun() {}

    /**
     * Takes an experiment and a number of threads, and prints the nanoseconds per step, the answer and its error. With
     * no threads it prints the experiment's step and its derived value.
     */
    public static void main(String[] args) {
        Path script = Path.of("src/bench/scripts/workloads.groovy");
        Plan plan =
                Planner.plan(Studies.load(script, Overrides.parse(List.of("--experiment " + args[0], "--unchecked")))
                        .experiments()
                        .get(0));
        VariantResults results = Runner.run(plan).variants().get(0);
        if (args.length == 1) {
            System.out.println(results.problem().timing().step() + " "
                    + results.at(0).value(results.readout().derived().get(0)) + " 0");
            return;
        }
        LocalEngine engine = new LocalEngine(Integer.parseInt(args[1]));
        double best = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 4; round++) {
            long start = System.nanoTime();
            engine.run(plan.job(), new BlockPartition(plan.job()), steps -> {}, result -> {});
            best = Math.min(best, (System.nanoTime() - start) / plan.job().totalSteps());
        }
        Moments answer = results.points().get(0).column(0);
        System.out.println(best + " " + answer.mean() + " " + answer.se());
    }
}
