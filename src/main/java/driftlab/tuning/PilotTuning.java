package driftlab.tuning;

import static driftlab.expr.Exprs.multiply;

import driftlab.accuracy.RerunBudget;
import driftlab.engine.LocalEngine;
import driftlab.experiment.Experiment;
import driftlab.experiment.Job;
import driftlab.experiment.Plan;
import driftlab.experiment.Readout;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.SizeLimits;
import driftlab.experiment.Timing;
import driftlab.expr.Expr;
import driftlab.results.Accuracy;
import driftlab.results.RunMessages;
import driftlab.results.VariantResults;
import driftlab.support.Prose;
import driftlab.support.RoundNumbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Settles what the script left open: by pilot runs at first, and then by what the run finds of its own accuracy. */
public final class PilotTuning {
    private static final int MOST_REFINEMENTS = 3;

    /** No refinement goes beyond so many steps of a path, nor beyond the greater of these two amounts of work. */
    private static final double MOST_STEPS = 1 << 22;

    private static final double MOST_WORK = 4e9;
    private static final double MOST_GROWTH = 5;

    private final Plan declared;
    private final LocalEngine engine;
    private final List<TimeScales> scales;

    /** The unit of each variant whose step is left open. Those with one unit get one step, and so share their noise. */
    private final Map<Integer, Expr> units = new TreeMap<>();

    private final Map<Expr, Double> steps = new HashMap<>();
    private final Job sized;
    private boolean converges = true;
    private int refinements;
    private double lastExcess = Double.POSITIVE_INFINITY;

    public PilotTuning(Plan declared, LocalEngine engine) {
        this.declared = declared;
        this.engine = engine;
        Job job = declared.job();
        scales = IntStream.range(0, job.problems().size())
                .filter(i -> job.problems().get(i).isSimulated())
                .mapToObj(i -> TimeScales.of(job, i))
                .toList();
        sized = declared.precision().map(this::withPaths).orElse(job);
        for (int i = 0; i < scales.size(); i++) {
            if (!sized.problems().get(i).timing().hasStep()) {
                StepSelection selection = new StepSelection(
                        new Pilot(sized, i, engine), declared.readouts().get(i));
                units.put(i, selection.unit());
                StepSelection.Choice choice = selection.choose(scales.get(i));
                steps.merge(selection.unit(), choice.step(), Math::min);
                converges &= choice.converges();
            }
        }
    }

    /** The plan with the steps and the paths as they now stand. */
    public Plan plan() {
        Plan settled = declared.withJob(withSteps(steps));
        SizeLimits.check(settled);
        return settled;
    }

    public boolean choseStep(int variant) {
        return units.containsKey(variant);
    }

    /** Takes smaller steps where a chosen one failed its check, and says whether the plan is to be run again. */
    public boolean refine(Accuracy accuracy, List<VariantResults> results) {
        Map<Expr, Double> finer = new HashMap<>(steps);
        double excess = 0;
        for (Accuracy.Finding finding : accuracy.findings()) {
            boolean seen = finding.betterStep() > 0;
            if (choseStep(finding.variant())
                    && finding.verdict() != Accuracy.Verdict.SMALL
                    && finding.reruns() > 0
                    && (seen || finding.verdict() == Accuracy.Verdict.NOT_KNOWN)) {
                shrink(finer, finding.variant(), seen ? Math.max(1.0 / 32, Math.min(0.5, finding.betterStep())) : 0.5);
                excess = Math.max(excess, finding.bias().most() / finding.allowed());
            }
        }
        // A few paths that explode, and that no pilot met, are the step's doing.
        for (int variant : refinements == 0 ? units.keySet() : Set.<Integer>of()) {
            if (results.get(variant).failed() > 0
                    && results.get(variant).failed() < results.get(variant).paths() / 100) {
                shrink(finer, variant, 0.25);
            }
        }
        boolean helps = converges && (excess < 0.8 * lastExcess || Double.isInfinite(lastExcess));
        if (finer.equals(steps) || !helps || refinements == MOST_REFINEMENTS || !isAffordable(withSteps(finer))) {
            return false;
        }
        lastExcess = excess > 0 ? excess : Double.POSITIVE_INFINITY;
        refinements++;
        steps.putAll(finer);
        return true;
    }

    /** Says what was chosen, and what no check could see at the steps that stand. */
    public void report(RunMessages messages) {
        Job job = withSteps(steps);
        declared.precision()
                .ifPresent(asked -> messages.note("A pilot chose " + Prose.count(job.totalPaths(), "path")
                        + " in all, to reach the precision asked of " + asked.measure() + "."));
        for (int variant : units.keySet()) {
            Expr step = job.problems().get(variant).timing().step();
            messages.note(
                    refinements == 0
                            ? "A pilot chose the step " + step + "."
                            : "The step " + step + " was chosen, after a coarser one failed the accuracy check.");
        }
        IntStream.range(0, scales.size()).forEach(i -> new AliasingWarnings(job, i, scales.get(i)).raise(messages));
    }

    private void shrink(Map<Expr, Double> finer, int variant, double share) {
        Expr unit = Objects.requireNonNull(units.get(variant));
        finer.merge(unit, RoundNumbers.atMost(share * Objects.requireNonNull(steps.get(unit))), Math::min);
    }

    private boolean isAffordable(Job finer) {
        Job present = withSteps(steps);
        return units.keySet().stream()
                .allMatch(i -> finer.steps(i, scales.get(i).points().get(0)) <= MOST_STEPS
                        && finer.totalSteps(i)
                                <= Math.max(
                                        MOST_WORK
                                                / RerunBudget.weight(
                                                        finer.problems().get(i)),
                                        MOST_GROWTH * present.totalSteps(i)));
    }

    private Job withSteps(Map<Expr, Double> sizes) {
        List<SdeProblem> problems = new ArrayList<>(sized.problems());
        units.forEach((i, unit) -> problems.set(
                i,
                problems.get(i)
                        .with(
                                problems.get(i)
                                        .timing()
                                        .withStep(multiply(Objects.requireNonNull(sizes.get(unit)), unit)),
                                problems.get(i).paths())));
        return sized.withProblems(problems);
    }

    private Job withPaths(Experiment.Precision asked) {
        List<SdeProblem> problems = new ArrayList<>();
        for (SdeProblem problem : declared.job().problems()) {
            int variant = problems.size();
            Pilot pilot = new Pilot(declared.job(), variant, engine);
            Readout readout = declared.readouts().get(variant);
            Timing timing = problem.timing();
            StepSelection selection = new StepSelection(pilot, readout);
            Timing rough = timing.hasStep()
                    ? timing
                    : timing.withStep(
                            multiply(selection.choose(scales.get(variant)).step(), selection.unit()));
            problems.add(problem.with(timing, SampleSize.paths(pilot, rough, readout, asked)));
        }
        return declared.job().withProblems(problems);
    }
}
