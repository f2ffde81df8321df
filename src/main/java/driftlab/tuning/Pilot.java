package driftlab.tuning;

import driftlab.engine.BlockPartition;
import driftlab.engine.LocalEngine;
import driftlab.experiment.Column;
import driftlab.experiment.Experiment;
import driftlab.experiment.Job;
import driftlab.experiment.Reruns;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.Timing;
import driftlab.jump.JumpAdaptedMethod;
import driftlab.kernel.Seeds;
import driftlab.results.BlockMerger;
import driftlab.results.PointResult;
import driftlab.results.RunListener;
import java.util.List;

/** Short runs that inform the real one. Their seed is derived from its seed, so they repeat exactly but share no path. */
record Pilot(Job job, int variant, LocalEngine engine) {
    SdeProblem problem() {
        return job.problems().get(variant);
    }

    /** The variant alone, with other times and a seed of its own. */
    Job trial(Timing timing, String purpose) {
        return new Job(
                Seeds.ofStream(job.seed(), "pilot " + purpose),
                job.design(),
                List.of(problem().with(timing, problem().paths())),
                false);
    }

    /** A trial whose steps adapt, with the number that its paths took beyond those of the grid. */
    static Job withOwnSteps(Job trial, List<PointResult> results) {
        SdeProblem problem = trial.problems().get(0);
        double own = results.stream()
                .mapToDouble(result ->
                        (double) result.ruleUses().getOrDefault(JumpAdaptedMethod.STEPS, 0L) / (double) result.paths()
                                - trial.steps(0, result.point()))
                .average()
                .orElse(0);
        return trial.withProblems(List.of(problem.with(
                problem.timing().withJumps(problem.timing().jumps() + Math.max(0, Math.rint(own))), problem.paths())));
    }

    /** Runs a number of paths at each point of a trial, and returns the results of those that had any. */
    List<PointResult> run(Job trial, long[] paths, List<Column> columns, List<Experiment.Recorded> recorded) {
        List<Column> plain = columns.stream()
                .map(column -> Column.of(column.name(), column.value(), column.purpose()))
                .toList();
        Job small = trial.withProblems(List.of(trial.problems().get(0).asking(plain, recorded, paths, Reruns.NONE)));
        BlockMerger merger = new BlockMerger(small, index -> List.of(), RunListener.NONE);
        engine.run(small, new BlockPartition(small), steps -> {}, merger);
        return merger.points().get(0);
    }
}
