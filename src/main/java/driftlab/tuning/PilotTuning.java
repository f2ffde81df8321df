package driftlab.tuning;

import static driftlab.expr.Exprs.multiply;

import driftlab.accuracy.RerunBudget;
import driftlab.accuracy.WidthCheck;
import driftlab.engine.LocalEngine;
import driftlab.experiment.CentralDifference;
import driftlab.experiment.Experiment;
import driftlab.experiment.Job;
import driftlab.experiment.Plan;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.SizeLimits;
import driftlab.experiment.Timing;
import driftlab.expr.Call;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.results.Accuracy;
import driftlab.results.RunMessages;
import driftlab.results.VariantResults;
import driftlab.scheme.Schemes;
import driftlab.support.Prose;
import driftlab.support.RoundNumbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
    private final Map<Integer, Timing> roughTimings = new HashMap<>();
    private Job sized;
    private boolean converges = true;
    private int refinements;
    private int narrowings;
    private boolean hasChangedMethod;
    private double lastExcess = Double.POSITIVE_INFINITY;

    public PilotTuning(Plan declared, LocalEngine engine) {
        this.declared = declared;
        this.engine = engine;
        Job job = declared.job();
        scales = IntStream.range(0, job.problems().size())
                .filter(i -> job.problems().get(i).isSimulated())
                .mapToObj(i -> TimeScales.of(job, i))
                .toList();
        for (int i = 0; i < scales.size(); i++) {
            SdeProblem problem = job.problems().get(i);
            if (!problem.timing().hasStep()
                    && !problem.timing().isAdaptive()
                    && problem.scheme().isAutomatic()) {
                StiffnessLimit.check(
                        job, i, scales.get(i), declared.experiment().at());
            }
        }
        sized = job;
        // The width of a difference suits a number of paths, and the paths that a precision needs depend on that width.
        for (int round = 0;
                round < 2 && declared.precision().isPresent() && (round == 0 || hasDifferences());
                round++) {
            sized = withPaths(declared.precision().orElseThrow());
            narrowDifferences();
        }
        if (declared.precision().isEmpty()) {
            narrowDifferences();
        } else if (hasDifferences()) {
            sized = withPaths(declared.precision().orElseThrow());
        }
        List<SdeProblem> problems = new ArrayList<>(sized.problems());
        for (int i = 0; i < scales.size(); i++) {
            SdeProblem problem = problems.get(i);
            Pilot pilot = new Pilot(sized, i, engine);
            MethodSelection methods =
                    new MethodSelection(pilot, declared.readouts().get(i), scales.get(i));
            if (problem.timing().isAdaptive()) {
                Timing timing = roughTiming(i);
                problems.set(i, methods.counted(problem.with(timing, problem.paths()), timing.step()));
            } else if (!problem.timing().hasStep()) {
                Expr unit = new StepSelection(pilot, declared.readouts().get(i)).unit();
                MethodSelection.Method method = methods.choose();
                problems.set(i, method.problem());
                units.put(i, unit);
                steps.merge(unit, method.choice().step(), Math::min);
                converges &= method.choice().converges();
            }
        }
        sized = sized.withProblems(problems);
    }

    /** The times of a job's one problem. A step that is left open is short, as steps cost less than branching does. */
    public static Timing forSplitting(Job job) {
        Timing timing = job.problems().get(0).timing();
        if (timing.hasStep()) {
            return timing;
        }
        return inSteps(
                job.problems().get(0),
                Math.min(
                        1 << 17,
                        Math.max(
                                512,
                                timing.isAdaptive()
                                        ? 0
                                        : 32 * TimeScales.of(job, 0).turns())));
    }

    private static Timing inSteps(SdeProblem problem, double steps) {
        Timing timing = problem.timing();
        return timing.withStep(
                problem.parameters().inlined(timing.duration()) instanceof Constant duration
                        ? Exprs.number(RoundNumbers.atMost(duration.value() / steps))
                        : multiply(RoundNumbers.atMost(1 / steps), timing.duration()));
    }

    /** The plan with the steps and the paths as they now stand. */
    public Plan plan() {
        Job job = withSteps(steps);
        Plan settled = declared.withJob(
                !declared.isChecked()
                        ? job
                        : job.withProblems(job.problems().stream()
                                .map(problem -> problem.withColumns(
                                        Stream.concat(problem.columns().stream(), WidthCheck.columns(problem).stream())
                                                .toList()))
                                .toList()));
        SizeLimits.check(settled);
        return settled;
    }

    public boolean choseStep(int variant) {
        return units.containsKey(variant);
    }

    /** Takes smaller steps where a chosen one failed its check, and says whether the plan is to be run again. */
    public boolean refine(Accuracy accuracy, List<VariantResults> results) {
        if (narrowings < MOST_REFINEMENTS && narrowWhereBiased(accuracy)) {
            narrowings++;
            return true;
        }
        Map<Expr, Double> finer = new HashMap<>(steps);
        double excess = 0;
        for (Accuracy.Finding finding : accuracy.findings()) {
            boolean seen = finding.betterStep() > 0;
            if (choseStep(finding.variant())
                    && !finding.label().isOfWidth()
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
        if (finer.equals(steps)) {
            return false;
        }
        if (!helps || refinements == MOST_REFINEMENTS || !isAffordable(withSteps(finer))) {
            return !hasChangedMethod && changeMethod(finer);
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
            Timing timing = job.problems().get(variant).timing();
            String step = (timing.isAdaptive() ? "longest step " : "step ")
                    + timing.step()
                    + (job.problems().get(variant).scheme().equals(Schemes.FOR_STIFFNESS)
                            ? " of the implicit scheme"
                            : "");
            messages.note(
                    refinements == 0
                            ? "A pilot chose the " + step + "."
                            : "The " + step + " was chosen, after a coarser one failed the accuracy check.");
        }
        IntStream.range(0, scales.size()).forEach(i -> new AliasingWarnings(job, i, scales.get(i)).raise(messages));
    }

    /** Variants that share a step change their method together, or not at all. */
    private boolean changeMethod(Map<Expr, Double> finer) {
        hasChangedMethod = true;
        List<SdeProblem> problems = new ArrayList<>(sized.problems());
        Map<Expr, Double> chosen = new HashMap<>();
        for (Map.Entry<Integer, Expr> open : units.entrySet()) {
            int i = open.getKey();
            SdeProblem problem = problems.get(i);
            Optional<MethodSelection.Method> other =
                    problem.timing().isAdaptive() || problem.scheme().equals(Schemes.FOR_STIFFNESS)
                            ? Optional.empty()
                            : new MethodSelection(
                                            new Pilot(sized, i, engine),
                                            declared.readouts().get(i),
                                            scales.get(i))
                                    .insteadOf(Objects.requireNonNull(finer.get(open.getValue())));
            if (other.isEmpty()) {
                return false;
            }
            problems.set(i, other.get().problem());
            chosen.merge(open.getValue(), other.get().choice().step(), Math::min);
        }
        sized = sized.withProblems(problems);
        steps.putAll(chosen);
        converges = true;
        refinements = 1;
        lastExcess = Double.POSITIVE_INFINITY;
        return true;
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
        return sized.withProblems(IntStream.range(0, sized.problems().size())
                .mapToObj(variant -> {
                    Pilot pilot = new Pilot(sized, variant, engine);
                    return pilot.problem()
                            .with(
                                    pilot.problem().timing(),
                                    SampleSize.paths(
                                            pilot,
                                            roughTiming(variant),
                                            declared.readouts().get(variant),
                                            asked));
                })
                .toList());
    }

    private Timing roughTiming(int variant) {
        return roughTimings.computeIfAbsent(variant, key -> {
            Timing timing = declared.job().problems().get(variant).timing();
            if (timing.isAdaptive() && !timing.hasStep()) {
                // The controller does not see terms in the time alone, and a delay reads the past at the grid's times
                // only.
                double turns = declared.job()
                                .problems()
                                .get(variant)
                                .equation()
                                .delays()
                                .isEmpty()
                        ? scales.get(variant).forcedTurns()
                        : scales.get(variant).turns();
                return inSteps(
                        declared.job().problems().get(variant),
                        Math.max(32, Math.max(1, turns) / timing.control().share()));
            }
            StepSelection selection = new StepSelection(
                    new Pilot(declared.job(), variant, engine),
                    declared.readouts().get(variant));
            return timing.hasStep()
                    ? timing
                    : timing.withStep(
                            multiply(selection.choose(scales.get(variant)).step(), selection.unit()));
        });
    }

    private boolean hasDifferences() {
        return sized.problems().get(0).runsPerPath() > 1;
    }

    private void narrowDifferences() {
        if (hasDifferences()) {
            sized = sized.withProblems(IntStream.range(0, scales.size())
                    .mapToObj(i -> sized.problems()
                            .get(i)
                            .withColumns(new WidthSelection(
                                            new Pilot(
                                                    sized.withProblems(List.of(sized.problems()
                                                            .get(i)
                                                            .withColumns(declared.job()
                                                                    .problems()
                                                                    .get(i)
                                                                    .columns()))),
                                                    0,
                                                    engine),
                                            roughTiming(i),
                                            scales.get(i).points())
                                    .columns()))
                    .toList());
        }
    }

    private boolean narrowWhereBiased(Accuracy accuracy) {
        List<SdeProblem> problems = new ArrayList<>();
        boolean any = false;
        for (SdeProblem problem : sized.problems()) {
            Map<Call, Double> shares = new HashMap<>();
            accuracy.findings().stream()
                    .filter(each -> each.variant() == problems.size()
                            && each.label().isOfWidth()
                            && each.verdict() != Accuracy.Verdict.SMALL)
                    .forEach(each -> CentralDifference.in(problem.columns().stream()
                                    .filter(column ->
                                            column.name().equals(each.label().quantity())))
                            .forEach(call -> shares.merge(
                                    call,
                                    Math.scalb(1.0, Math.max(-5, Math.min(-1, Math.getExponent(each.betterStep())))),
                                    Math::min)));
            any |= !shares.isEmpty();
            problems.add(problem.withColumns(problem.columns().stream()
                    .map(column -> column.with(
                            CentralDifference.widened(column.value(), call -> shares.getOrDefault(call, 1.0))))
                    .toList()));
        }
        sized = sized.withProblems(problems);
        return any;
    }
}
