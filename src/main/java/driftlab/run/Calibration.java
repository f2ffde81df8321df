package driftlab.run;

import driftlab.experiment.Case;
import driftlab.experiment.Job;
import driftlab.experiment.Plan;
import driftlab.experiment.Planner;
import driftlab.experiment.Timing;
import driftlab.expr.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Settles by pilot runs what the script left open: the step, and the paths that a precision needs. */
final class Calibration {
    private Calibration() {}

    static Plan settle(Plan plan, LocalEngine engine, Remarks remarks) {
        Job job = plan.job();
        List<Integer> simulated = IntStream.range(0, job.cases().size())
                .filter(i -> job.cases().get(i).isSimulated())
                .boxed()
                .toList();
        List<Case> cases = new ArrayList<>(job.cases());
        plan.precision().ifPresent(asked -> {
            for (int i : simulated) {
                Pilot pilot = new Pilot(job, i, engine);
                Timing timing = cases.get(i).timing();
                Timing rough = timing.hasStep()
                        ? timing
                        : timing.withStep(new StepChoice(pilot, new Remarks(List.of())).choose());
                cases.set(
                        i,
                        cases.get(i)
                                .with(
                                        timing,
                                        PathChoice.paths(
                                                pilot, rough, plan.readouts().get(i), asked)));
            }
            remarks.note("A pilot chose " + Remarks.count(job.withCases(cases).totalPaths(), "path")
                    + " in all, to reach the precision asked of " + asked.measure() + ".");
        });
        Job sized = job.withCases(cases);
        // One step for all variants that lack one, so that they still share their random numbers.
        double step = Double.POSITIVE_INFINITY;
        for (int i : simulated) {
            StepChoice choice = new StepChoice(new Pilot(sized, i, engine), remarks);
            if (cases.get(i).timing().hasStep()) {
                choice.doubt();
            } else {
                step = Math.min(step, choice.choose());
            }
        }
        if (Double.isFinite(step)) {
            double chosen = step;
            cases.replaceAll(each ->
                    each.timing().hasStep() ? each : each.with(each.timing().withStep(chosen), each.paths()));
            remarks.note("A pilot chose the step " + Decimals.exact(step) + ".");
        }
        Plan settled = plan.withJob(job.withCases(cases));
        Planner.checkSize(settled);
        return settled;
    }
}
