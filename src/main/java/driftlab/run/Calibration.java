package driftlab.run;

import static driftlab.expr.Exprs.multiply;

import driftlab.experiment.Case;
import driftlab.experiment.Experiment;
import driftlab.experiment.Job;
import driftlab.experiment.Plan;
import driftlab.experiment.SizeLimits;
import driftlab.experiment.Timing;
import driftlab.expr.Expr;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Settles by pilot runs what the script left open: the step, and the paths that a precision needs. */
final class Calibration {
    private Calibration() {}

    static Plan settle(Plan plan, LocalEngine engine, Remarks remarks) {
        Job sized = plan.precision()
                .map(asked -> withPaths(plan, asked, engine, remarks))
                .orElse(plan.job());
        Plan settled = plan.withJob(withSteps(sized, engine, remarks));
        SizeLimits.check(settled);
        return settled;
    }

    private static Job withPaths(Plan plan, Experiment.Precision asked, LocalEngine engine, Remarks remarks) {
        List<Case> cases = new ArrayList<>();
        for (Case subject : plan.job().cases()) {
            Pilot pilot = new Pilot(plan.job(), cases.size(), engine);
            Timing timing = subject.timing();
            StepChoice choice = new StepChoice(pilot, new Remarks(List.of()));
            Timing rough = timing.hasStep()
                    ? timing
                    : timing.withStep(multiply(choice.choose(Pace.of(plan.job(), cases.size())), choice.unit()));
            cases.add(subject.with(
                    timing, PathChoice.paths(pilot, rough, plan.readouts().get(cases.size()), asked)));
        }
        Job sized = plan.job().withCases(cases);
        remarks.note("A pilot chose " + Prose.count(sized.totalPaths(), "path")
                + " in all, to reach the precision asked of " + asked.measure() + ".");
        return sized;
    }

    /** Variants that lack a step get the same one where they can, so that they still share their random numbers. */
    private static Job withSteps(Job job, LocalEngine engine, Remarks remarks) {
        Map<Integer, Expr> units = new TreeMap<>();
        Map<Expr, Double> sizes = new HashMap<>();
        List<Case> cases = new ArrayList<>(job.cases());
        List<Pace> paces = new ArrayList<>();
        for (int i = 0; i < cases.size() && cases.get(i).isSimulated(); i++) {
            paces.add(Pace.of(job, i));
            Pilot pilot = new Pilot(job, i, engine);
            if (cases.get(i).timing().hasStep()) {
                new StepDoubt(pilot, remarks).raise(paces.get(i));
            } else {
                StepChoice choice = new StepChoice(pilot, remarks);
                units.put(i, choice.unit());
                sizes.merge(choice.unit(), choice.choose(paces.get(i)), Math::min);
            }
        }
        units.forEach((i, unit) -> {
            Expr step = multiply(Objects.requireNonNull(sizes.get(unit)), unit);
            cases.set(
                    i,
                    cases.get(i)
                            .with(
                                    cases.get(i).timing().withStep(step),
                                    cases.get(i).paths()));
            remarks.note("A pilot chose the step " + step + ".");
        });
        Job settled = job.withCases(cases);
        for (int i = 0; i < paces.size(); i++) {
            new StepDoubt(new Pilot(settled, i, engine), remarks).raiseUnseen(paces.get(i));
        }
        return settled;
    }
}
