package driftlab.report;

import driftlab.experiment.Experiment;
import driftlab.experiment.Plan;
import driftlab.experiment.Rare;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.Timing;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.Stream;

/** Says how much a plan simulates. */
final class RunSize {
    private RunSize() {}

    static List<String> of(Plan plan, int variant, boolean settled) {
        SdeProblem problem = plan.job().problems().get(variant);
        String points = Prose.count(plan.job().design().size(), "point");
        List<String> rare = plan.experiment().all(Rare.class).stream()
                .map(line -> "Multilevel splitting gives " + line.name() + ", the probability of " + line.value()
                        + (line.before().is(0) ? "" : " before " + line.before()) + " by the time "
                        + problem.timing().until() + ", to a relative standard error of "
                        + Decimals.exact(line.relativeSe()) + ".")
                .toList();
        return Stream.concat(
                        problem.isSimulated() || rare.isEmpty()
                                ? ofPaths(plan, variant, settled).stream()
                                : Stream.of(points + ", from seed " + plan.job().seed() + "."),
                        rare.stream())
                .toList();
    }

    private static List<String> ofPaths(Plan plan, int variant, boolean settled) {
        SdeProblem problem = plan.job().problems().get(variant);
        String points = Prose.count(plan.job().design().size(), "point");
        if (!problem.isSimulated()) {
            return List.of(points + ". Nothing is simulated: every result comes from the equations.");
        }
        LongSummaryStatistics counts = Arrays.stream(problem.paths()).summaryStatistics();
        long fewest = counts.getMin();
        long most = counts.getMax();
        Optional<Experiment.Precision> open = settled ? Optional.empty() : plan.precision();
        String paths = open.isPresent()
                ? "as many paths as bring the " + (open.get().relative() ? "relative " : "") + "standard error of "
                        + open.get().measure() + " to "
                        + Decimals.exact(open.get().error())
                : (fewest == most ? "" : Prose.grouped(fewest) + " to ") + Prose.count(most, "path");
        Timing timing = problem.timing();
        String from = timing.start() == 0 ? "" : " from " + Decimals.exact(timing.start());
        return List.of(
                points + " with " + paths + (plan.job().design().size() > 1 ? " each" : "") + ", from seed "
                        + plan.job().seed() + ".",
                timing.isExact()
                        ? "Time runs" + from + " until " + timing.until()
                                + (timing.jumpsRun() > 0
                                        ? ", with roughly "
                                                + Prose.count((long) Decimals.round(timing.jumps(), 1), "random event")
                                                + " on a path."
                                        : ".")
                        : "Time runs" + from + " until " + timing.until()
                                + (timing.hasStep()
                                        ? (timing.isAdaptive()
                                                        ? " in steps that each path adapts, of at most "
                                                        : " in steps of ")
                                                + timing.step()
                                        : timing.isAdaptive()
                                                ? " in steps that each path adapts"
                                                : "; a pilot run will choose the step")
                                + (timing.hasStep() && open.isEmpty()
                                        ? ": " + Prose.count((long) plan.job().totalSteps(variant), "step") + " in all."
                                        : "."));
    }
}
