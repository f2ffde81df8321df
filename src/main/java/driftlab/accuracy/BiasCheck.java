package driftlab.accuracy;

import driftlab.engine.Engine;
import driftlab.ensemble.TimeGrid;
import driftlab.ensemble.TimeGridCache;
import driftlab.experiment.Column;
import driftlab.experiment.Experiment;
import driftlab.experiment.Job;
import driftlab.experiment.Plan;
import driftlab.experiment.Readout;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Exprs;
import driftlab.jump.JumpAdaptedMethod;
import driftlab.results.Accuracy;
import driftlab.results.PointResult;
import driftlab.results.VariantResults;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The one check of the bias that a step gives a variant's results. It runs some of their own paths again at other steps, on
 * the same noise, and adds paths until each bias is shown to be small or large.
 */
public final class BiasCheck {

    /** Points are checked in batches of about so many numbers, which bounds the memory. */
    private static final int BATCH = 20_000;

    private final Job job;
    private final int variant;
    private final SdeProblem problem;
    private final Tolerance tolerance;
    private final Estimates estimates;
    private final BlindSpots blindSpots;
    private final List<Column> columns;
    private final TimeGridCache grids;
    private final Engine engine;
    private final RerunBudget budget;
    private final boolean random;

    public BiasCheck(Job job, int variant, Readout readout, Tolerance tolerance, Engine engine, RerunBudget budget) {
        this.budget = budget;
        this.job = job;
        this.variant = variant;
        this.tolerance = tolerance;
        this.engine = engine;
        problem = job.problems().get(variant);
        random = problem.isRandom();
        estimates = new Estimates(job, variant, readout);
        blindSpots = BlindSpots.of(problem, estimates.thresholded(), Convergence.start(job, variant));
        columns = Stream.concat(
                        problem.columns().stream()
                                .map(column -> column.purpose() == Column.Purpose.TRUNCATION
                                        ? column.with(Exprs.ZERO)
                                        : column),
                        blindSpots.columns().stream())
                .toList();
        grids = new TimeGridCache(problem.timing());
    }

    /** Judges all that a run puts into its tables. */
    public List<Accuracy.Finding> ofRun(Plan plan, VariantResults results) {

        List<Estimate> overall = estimates.overall(
                plan.overallNames(),
                results,
                !plan.experiment().all(Experiment.Sample.class).isEmpty());
        List<Accuracy.Finding> findings = atPoints(
                results.points(),
                point -> estimates.derived(plan.derivedNames(), results, point),
                overall.isEmpty() ? 1 : 0.5);
        if (!overall.isEmpty()) {
            findings.addAll(settle(List.of(group(results.points(), overall, List.of())), 0.5, overall.size()));
        }
        return findings;
    }

    /** Judges the statistics that the problem's paths would give, at the points of a pilot that had fewer. */
    public List<Accuracy.Finding> ofPilot(List<PointResult> pilot) {
        return atPoints(pilot, point -> List.of(), 1);
    }

    private List<Accuracy.Finding> atPoints(
            List<PointResult> results, IntFunction<List<Estimate>> derived, double part) {
        List<Accuracy.Finding> findings = new ArrayList<>();
        ToDoubleFunction<PointResult> work =
                result -> (double) problem.paths()[result.point()] * job.steps(variant, result.point());
        double total = results.stream().mapToDouble(work).sum();
        for (int next = 0; next < results.size(); ) {
            List<RerunGroup> batch = new ArrayList<>();
            double share = 0;
            int numbers = 0;
            for (; next < results.size() && numbers < BATCH; next++) {
                PointResult result = results.get(next);
                List<Estimate> all = new ArrayList<>(estimates.statistics(result, columns.size()));
                all.addAll(derived.apply(result.point()));
                batch.add(group(List.of(result), all, blindSpots.estimators(random)));
                share += work.applyAsDouble(result) / total;
                numbers += all.size();
            }
            findings.addAll(settle(batch, share * part, numbers / share));
        }
        return findings;
    }

    private RerunGroup group(List<PointResult> results, List<Estimate> all, List<BiasEstimator> ofStates) {
        int[] points = results.stream().mapToInt(PointResult::point).toArray();
        double events = results.stream().mapToDouble(this::eventsPerStep).max().orElse(0);
        double paths = Arrays.stream(points)
                .mapToDouble(point -> (double) problem.paths()[point])
                .sum();
        List<List<Ladder>> coarser = Arrays.stream(points)
                .mapToObj(point -> Ladder.coarser(grids.at(job.parameters(variant, point)), events))
                .distinct()
                .toList();
        return new RerunGroup(
                points,
                paths,
                all.stream()
                        .map(each -> new BiasEstimator(each, tolerance, paths, random))
                        .toList(),
                blindSpots,
                ofStates,
                Ladder.finer(events),
                coarser.size() == 1 ? coarser.get(0) : List.of());
    }

    /** As the run counted them. Steps that adapt shrink with the depth anyway. */
    private double eventsPerStep(PointResult result) {
        Long passes = result.ruleUses().get(JumpAdaptedMethod.STEPS);
        if (passes == null || problem.timing().isAdaptive()) {
            return 0;
        }
        long steps = grids.at(job.parameters(variant, result.point())).stretches().stream()
                .mapToLong(TimeGrid.Stretch::steps)
                .sum();
        return (double) passes / (double) result.paths() / (double) steps - 1;
    }

    /** {@code numbers} says how many are judged in all, of which none should be called large by chance. */
    private List<Accuracy.Finding> settle(List<RerunGroup> groups, double share, double numbers) {
        List<RerunGroup> judged =
                groups.stream().filter(group -> !group.estimators.isEmpty()).toList();
        double alarm = Math.sqrt(2 * StrictMath.log(100 * Math.max(1, numbers)));
        if (problem.timing().isExact()) {
            return judged.stream()
                    .flatMap(group -> group.findings(variant).stream())
                    .map(BiasCheck::unbiased)
                    .collect(Collectors.toCollection(ArrayList::new));
        }
        budget.spend(
                job,
                variant,
                share,
                !blindSpots.columns().isEmpty(),
                steps -> new RerunRounds(job, variant, columns, engine).settle(judged, steps, alarm));
        List<Accuracy.Finding> findings = new ArrayList<>();
        RerunGroup nearest =
                judged.stream().filter(RerunGroup::isChecked).findFirst().orElse(null);
        for (RerunGroup group : judged) {
            nearest = group.isChecked() ? group : nearest;
            findings.addAll(
                    group.isChecked() || nearest == null
                            ? group.findings(variant)
                            : borrowed(group.findings(variant), nearest.findings(variant)));
        }
        return findings;
    }

    private static Accuracy.Finding unbiased(Accuracy.Finding each) {
        return each.judged(new Accuracy.Bias(0, 0, 0, Double.NaN), 0, Accuracy.Verdict.SMALL);
    }

    /** A point that the budget gave no rerun counts as small only where the last one that had any does. */
    private static List<Accuracy.Finding> borrowed(List<Accuracy.Finding> own, List<Accuracy.Finding> neighbour) {
        boolean small = neighbour.stream().allMatch(each -> each.verdict() == Accuracy.Verdict.SMALL);
        return own.stream()
                .map(each -> each.judged(each.bias(), 0, small ? Accuracy.Verdict.SMALL : Accuracy.Verdict.NOT_KNOWN))
                .toList();
    }
}
