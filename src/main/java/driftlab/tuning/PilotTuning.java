package driftlab.tuning;

import static driftlab.expr.Exprs.multiply;

import driftlab.engine.LocalEngine;
import driftlab.experiment.Experiment;
import driftlab.experiment.Job;
import driftlab.experiment.Plan;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.SizeLimits;
import driftlab.experiment.Timing;
import driftlab.expr.Expr;
import driftlab.results.RunMessages;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Settles by pilot runs what the script left open: the step, and the paths that a precision needs. */
public final class PilotTuning {
    private PilotTuning() {}

    public static Plan settle(Plan plan, LocalEngine engine, RunMessages messages) {
        Job sized = plan.precision()
                .map(asked -> withPaths(plan, asked, engine, messages))
                .orElse(plan.job());
        Plan settled = plan.withJob(withSteps(sized, engine, messages));
        SizeLimits.check(settled);
        return settled;
    }

    private static Job withPaths(Plan plan, Experiment.Precision asked, LocalEngine engine, RunMessages messages) {
        List<SdeProblem> problems = new ArrayList<>();
        for (SdeProblem problem : plan.job().problems()) {
            Pilot pilot = new Pilot(plan.job(), problems.size(), engine);
            Timing timing = problem.timing();
            StepSelection choice = new StepSelection(pilot, new RunMessages(List.of()));
            Timing rough = timing.hasStep()
                    ? timing
                    : timing.withStep(
                            multiply(choice.choose(TimeScales.of(plan.job(), problems.size())), choice.unit()));
            problems.add(problem.with(
                    timing, SampleSize.paths(pilot, rough, plan.readouts().get(problems.size()), asked)));
        }
        Job sized = plan.job().withProblems(problems);
        messages.note("A pilot chose " + Prose.count(sized.totalPaths(), "path")
                + " in all, to reach the precision asked of " + asked.measure() + ".");
        return sized;
    }

    /** Variants that lack a step get the same one where they can, so that they still share their random numbers. */
    private static Job withSteps(Job job, LocalEngine engine, RunMessages messages) {
        Map<Integer, Expr> units = new TreeMap<>();
        Map<Expr, Double> sizes = new HashMap<>();
        List<SdeProblem> problems = new ArrayList<>(job.problems());
        List<TimeScales> scales = new ArrayList<>();
        for (int i = 0; i < problems.size() && problems.get(i).isSimulated(); i++) {
            scales.add(TimeScales.of(job, i));
            Pilot pilot = new Pilot(job, i, engine);
            if (problems.get(i).timing().hasStep()) {
                new DiscretisationError(pilot, messages).raise(scales.get(i));
            } else {
                StepSelection choice = new StepSelection(pilot, messages);
                units.put(i, choice.unit());
                sizes.merge(choice.unit(), choice.choose(scales.get(i)), Math::min);
            }
        }
        units.forEach((i, unit) -> {
            Expr step = multiply(Objects.requireNonNull(sizes.get(unit)), unit);
            problems.set(
                    i,
                    problems.get(i)
                            .with(
                                    problems.get(i).timing().withStep(step),
                                    problems.get(i).paths()));
            messages.note("A pilot chose the step " + step + ".");
        });
        Job settled = job.withProblems(problems);
        for (int i = 0; i < scales.size(); i++) {
            new DiscretisationError(new Pilot(settled, i, engine), messages).raiseUnseen(scales.get(i));
        }
        return settled;
    }
}
