package driftlab.run;

import driftlab.accuracy.Tolerance;
import driftlab.engine.Engine;
import driftlab.engine.Journal;
import driftlab.engine.LocalEngine;
import driftlab.experiment.Column;
import driftlab.experiment.Job;
import driftlab.experiment.Plan;
import driftlab.experiment.Rare;
import driftlab.experiment.Repeats;
import driftlab.experiment.Reruns;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.Timing;
import driftlab.kernel.Seeds;
import driftlab.results.Accuracy;
import driftlab.results.BlockMerger;
import driftlab.results.RareEstimate;
import driftlab.results.RunListener;
import driftlab.results.RunMessages;
import driftlab.results.WeakOrder;
import driftlab.statistics.Moments;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import driftlab.tuning.PilotTuning;
import driftlab.tuning.SplittingPilot;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Estimates one rare event of one variant at every point. Repeats are added until the precision is reached. The bias is judged by an
 * independent estimate at a coarser step, as particles that branch cannot be run again on the same noise.
 */
final class RareEventRun {
    private static final int MOST_ROUNDS = 5;
    private static final int MOST_REFINEMENTS = 3;

    /** A repeat's relative variance beyond which its estimates are too skewed to trust their standard error. */
    private static final double POOR_SCORE = 8;

    /** Where the blocks run, and who follows them. */
    record Means(Engine engine, LocalEngine local, Journal journal, RunListener listener) {}

    private final Plan plan;
    private final int variant;
    private final Rare line;
    private final List<Column> inputs;
    private final Means means;
    private final SdeProblem problem;
    private final boolean choseStep;
    private final SplittingPilot pilot;

    /** The ratio of the two steps at which a bias of the theory's order, or of order 1, grows fourfold. */
    private final double ratio;

    private Timing timing;
    private List<RareEstimate> estimates;
    private List<Accuracy.Finding> findings = List.of();

    RareEventRun(Plan plan, int variant, int index, Means means) {
        this.plan = plan;
        this.variant = variant;
        this.means = means;
        line = plan.experiment().all(Rare.class).get(index);
        inputs = plan.readouts().get(variant).rare().get(index);
        SdeProblem declared = plan.job().problems().get(variant);
        problem = declared.asking(inputs, List.of(), declared.paths(), Reruns.NONE);
        choseStep = !problem.timing().hasStep();
        timing = PilotTuning.forSplitting(plan.job().withProblems(List.of(problem)));
        ratio = inputs.stream().limit(2).allMatch(column -> WeakOrder.weakOrder(problem, column.value()) >= 1) ? 4 : 16;
        pilot = new SplittingPilot(
                plan.job(), problem.with(timing, problem.paths()), inputs, line.relativeSe(), means.local);
        estimates = precise();
        if (plan.isChecked()) {
            check();
        }
    }

    List<RareEstimate> estimates() {
        return estimates;
    }

    List<Accuracy.Finding> findings() {
        return findings;
    }

    void report(RunMessages messages) {
        long repeats =
                estimates.stream().mapToLong(each -> each.repeats().count()).sum();
        messages.note(line.name() + RunMessages.inVariant(problem) + " comes from " + Prose.count(repeats, "repeat")
                + " of multilevel splitting, each with " + Repeats.particles(problem) + " particles"
                + (choseStep ? ", at the step " + timing.step() + "." : "."));
        IntPredicate poor = point -> estimates.get(point).relativeVariance() > POOR_SCORE
                || estimates.get(point).standardError()
                        > 1.2 * line.relativeSe() * estimates.get(point).probability();
        first(point -> estimates.get(point).probability() == 0)
                .ifPresent(point -> messages.warn("No path met the condition of " + line.name() + " at " + place(point)
                        + ". It cannot be reached in this time, its probability is below about 1e-60, or the score does not lead to it."
                        + (line.before().is(0) ? "" : " Check too that before: does not hold from the start.")));
        first(poor)
                .ifPresent(
                        point -> messages.warn(
                                "The score of " + line.name() + " is poor at " + place(point)
                                        + ": its repeats scatter by "
                                        + Decimals.rounded(
                                                Math.sqrt(estimates.get(point).relativeVariance()), 2)
                                        + " times their mean, so the probability may be much higher than its standard error suggests."
                                        + " Give a score: that grows with the chance of getting there, and uses every state that matters."));
        first(point -> estimates.get(point).failed()
                        > 0.3 * line.relativeSe() * estimates.get(point).probability())
                .ifPresent(point -> messages.warn("Paths with the probability "
                        + Decimals.rounded(estimates.get(point).failed(), 2)
                        + " failed before they could meet the condition of " + line.name() + " at " + place(point)
                        + ". They left their domain, exploded or became NaN, and count as not having met it."));
        findings.stream()
                .filter(each -> each.verdict() != Accuracy.Verdict.SMALL)
                .max(Accuracy.Finding.SEVERITY)
                .ifPresent(worst -> messages.warn((worst.verdict() == Accuracy.Verdict.LARGE
                                ? "The step is too coarse: at " + place(worst.point()) + " it biases " + line.name()
                                        + " by about "
                                        + Decimals.rounded(worst.bias().value(), 2)
                                : "It is not known whether the step is fine enough: at " + place(worst.point())
                                        + " it may bias " + line.name() + " by up to "
                                        + Decimals.rounded(worst.bias().most(), 2))
                        + ", of a value of " + Decimals.rounded(worst.value(), 3)
                        + ". Use a step several times smaller. See accuracy.csv."));
        inputs.stream()
                .flatMap(column -> WeakOrder.caveats(problem, column.value()))
                .distinct()
                .forEach(caveat -> messages.warn(line.name() + " " + caveat));
    }

    private List<RareEstimate> precise() {
        long[] counts = pilot.counts();
        long[] done = new long[counts.length];
        List<RareEstimate> all = run(timing, counts, done, true);
        for (int round = 1; round < MOST_ROUNDS; round++) {
            for (int point = 0; point < counts.length; point++) {
                RareEstimate sofar = all.get(point);
                done[point] = sofar.repeats().count();
                boolean tooFew = sofar.standardError() > line.relativeSe() * sofar.probability();
                counts[point] = tooFew ? Math.max(0, SplittingPilot.needed(sofar, line.relativeSe()) - done[point]) : 0;
            }
            List<RareEstimate> before = all;
            List<RareEstimate> more = run(timing, counts, done, false);
            all = IntStream.range(0, counts.length)
                    .mapToObj(point -> before.get(point).with(more.get(point)))
                    .toList();
        }
        return all;
    }

    private void check() {
        if (timing.isExact()) {
            findings = compared(estimates, 0);
            return;
        }
        findings = compared(sameSize(timing.scaled(ratio)), -1.0 / 3);
        // A chosen step should leave no bias to speak of, so any that shows is reason enough to refine it.
        for (int n = 0;
                choseStep
                        && n < MOST_REFINEMENTS
                        && findings.stream()
                                .anyMatch(each -> each.verdict() != Accuracy.Verdict.SMALL
                                        || each.bias().least() > 0);
                n++) {
            List<RareEstimate> coarser = estimates;
            timing = timing.scaled(1 / ratio);
            estimates = precise();
            findings = compared(coarser, -1.0 / 3);
        }
        if (!choseStep && findings.stream().anyMatch(each -> each.verdict() != Accuracy.Verdict.SMALL)) {
            // A coarser step can clear a result, but only a finer one convicts it.
            List<Accuracy.Finding> coarse = findings;
            List<Accuracy.Finding> fine = compared(sameSize(timing.scaled(1 / ratio)), 4.0 / 3);
            findings = IntStream.range(0, coarse.size())
                    .mapToObj(n -> coarse.get(n).verdict() == Accuracy.Verdict.SMALL ? coarse.get(n) : fine.get(n))
                    .toList();
        }
    }

    private List<RareEstimate> sameSize(Timing other) {
        return run(
                other,
                estimates.stream()
                        .mapToLong(
                                each -> each.probability() > 0 ? each.repeats().count() : 0)
                        .toArray(),
                new long[estimates.size()],
                false);
    }

    /** Richardson extrapolation: the bias is {@code gain} times the estimate less the other. */
    private List<Accuracy.Finding> compared(List<RareEstimate> others, double gain) {
        return IntStream.range(0, estimates.size())
                .filter(point -> estimates.get(point).probability() > 0)
                .mapToObj(point -> {
                    RareEstimate own = estimates.get(point);
                    Moments other = others.get(point).repeats();
                    double bias = gain * (own.probability() - other.mean()) + 0.0;
                    double error = Math.abs(gain) * Math.hypot(own.standardError(), other.se());
                    double allowed = Math.max(
                            Tolerance.OF_RESULTS.standardErrors() * own.standardError(),
                            Tolerance.OF_RESULTS.relative() * own.probability());
                    return new Accuracy.Finding(
                            variant,
                            point,
                            Accuracy.Label.of(line.name(), "mean"),
                            own.probability(),
                            own.standardError(),
                            allowed,
                            Accuracy.Bias.measured(bias, error, Double.NaN),
                            gain == 0 ? 0 : other.count(),
                            Accuracy.Verdict.of(bias, error, allowed),
                            Double.NaN);
                })
                .toList();
    }

    private List<RareEstimate> run(Timing steps, long[] counts, long[] first, boolean announced) {
        // Each event and step has noise of its own, which variants share.
        Job job = new Job(
                Seeds.ofStream(plan.job().seed(), "rare " + line.name() + " " + steps.step()),
                plan.job().design(),
                List.of(problem.repeating(inputs, steps, counts.clone(), pilot.repeats(first))),
                false);
        List<RareEstimate> all = new ArrayList<>(Stream.generate(() -> new RareEstimate(new Moments(), 0))
                .limit(counts.length)
                .toList());
        if (job.totalPaths() > 0) {
            if (announced) {
                means.listener.splitting(
                        line.name()
                                + RunMessages.inVariant(problem)
                                + (steps.isExact() ? "" : ", at the step " + steps.step()),
                        job.totalPaths(),
                        job.totalSteps());
            }
            BlockMerger merger = new BlockMerger(job, index -> List.of(), RunListener.NONE);
            ResumedRun.of(job, means.engine, means.journal, announced ? means.listener::advanced : done -> {}, merger);
            merger.points()
                    .get(0)
                    .forEach(result -> all.set(
                            result.point(),
                            new RareEstimate(
                                    result.column(Repeats.Output.ARRIVED.ordinal()),
                                    result.column(Repeats.Output.FAILED.ordinal())
                                            .mean())));
        }
        return all;
    }

    private OptionalInt first(IntPredicate test) {
        return IntStream.range(0, estimates.size()).filter(test).findFirst();
    }

    private String place(int point) {
        return plan.job().describe(variant, point);
    }
}
