package driftlab.tuning;

import static driftlab.expr.Exprs.ZERO;

import driftlab.analysis.NoiseStructure;
import driftlab.ensemble.TimeGrid;
import driftlab.experiment.SdeProblem;
import driftlab.results.RichardsonEstimate;
import driftlab.results.RunMessages;
import driftlab.results.WeakOrder;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Looks for signs that a step is too coarse. */
record DiscretisationError(Pilot pilot, RunMessages messages) {
    private static final double ROUNDING = 1e-13;
    private static final String ADVICE = " Use a smaller step, or leave it out to have one chosen.";

    /** Warns if a pilot shows a bias above the standard error. It spends a tenth of the run, within a moment and seconds. */
    void raise(TimeScales scales) {
        SdeProblem problem = pilot.problem();
        int fastest = scales.points().get(0);
        double steps = pilot.job().steps(pilot.variant(), fastest);
        double coarseness = Math.max(scales.turns(), 4) / steps;
        if (scales.forcedTurns() > 2 * steps) {
            messages.warn("The step is too coarse to follow the terms in t, a phase or a narrow band"
                    + RunMessages.inVariant(problem) + "." + ADVICE);
        }
        double order = problem.columns().stream()
                .mapToDouble(c -> WeakOrder.weakOrder(problem, c.value()))
                .filter(p -> p > 0)
                .reduce(WeakOrder.weakOrder(problem, ZERO), Math::min);
        boolean plainlyFine = problem.dynamics().noise() != NoiseStructure.NONE
                && problem.equation().drift().stream().noneMatch(f -> f.dependsOnTime())
                && StrictMath.pow(coarseness, order) * Math.sqrt((double) pilot.mostPaths()) < 0.1;
        double budget = Math.min(1e9, Math.max(4e6, 0.1 * pilot.job().totalSteps(pilot.variant()))) / (3 * steps);
        List<Integer> points = scales.points().subList(0, (int)
                Math.max(1, Math.min(scales.points().size(), budget / 256)));
        long paths =
                (long) Math.min((double) Math.min(1 << 16, Math.max(256, pilot.mostPaths())), budget / points.size());
        if (plainlyFine || paths < 8) {
            return;
        }
        List<Pilot.Finding> findings = pilot.biases(problem.timing(), points, paths);
        Map<String, String> complaints = new LinkedHashMap<>();
        complain(findings, Pilot.Finding::ofMean, "mean", complaints);
        complain(findings, Pilot.Finding::ofSpread, "sd", complaints);
        List<String> names = List.copyOf(complaints.keySet());
        if (!names.isEmpty()) {
            String others =
                    names.size() == 1 ? "" : " It biases " + Prose.listed(names.subList(1, names.size())) + " too.";
            messages.warn("The step looks too coarse: " + complaints.get(names.get(0)) + others + ADVICE);
        }
    }

    /** Warns of what is lost at the settled step, given or chosen, and that halving it would not show. */
    void raiseUnseen(TimeScales scales) {
        SdeProblem problem = pilot.problem();
        int fastest = scales.points().get(0);
        if (problem.scheme().scheme().dampsNoise()
                && scales.noisyTurns() > 0.5 * pilot.job().steps(pilot.variant(), fastest)) {
            messages.warn(
                    "A noisy state relaxes within about a step" + RunMessages.inVariant(problem) + ", and '"
                            + problem.scheme().name()
                            + "' then damps its fluctuations. Whatever depends on their size is wrong, even if stepError is small.");
        }
        if (scales.points().stream()
                .anyMatch(point -> TimeGrid.Key.of(problem.timing(), pilot.job().parameters(pilot.variant(), point))
                        .switchTimes()
                        .isEmpty())) {
            messages.warn("The equation or a measure switches too often in time for the steps to end at each switch"
                    + RunMessages.inVariant(problem) + ". Make sure that the step is far shorter than any pulse.");
        }
    }

    /** Adds what there is to say of each column that is biased, the worst first. */
    private void complain(
            List<Pilot.Finding> findings,
            Function<Pilot.Finding, RichardsonEstimate> bias,
            String statistic,
            Map<String, String> complaints) {
        ToDoubleFunction<Pilot.Finding> size =
                f -> Math.abs(f.moments().mean()) + f.moments().sd();
        findings.stream()
                .filter(f -> bias.apply(f).evident(4)
                        > Math.max(
                                pilot.standardError(f),
                                (f.standIn() ? Pilot.ROUGHLY : 1e-3) * size.applyAsDouble(f) + ROUNDING))
                .sorted(Comparator.comparingDouble(f -> -Math.abs(bias.apply(f).value()) / size.applyAsDouble(f)))
                .forEachOrdered(f -> complaints.putIfAbsent(
                        f.column().name(),
                        "at " + pilot.job().describe(pilot.variant(), f.point())
                                + " it biases the " + statistic + " of "
                                + f.column().name() + " by about "
                                + Decimals.rounded(bias.apply(f).value(), 2)
                                + ", against a standard error of " + Decimals.rounded(pilot.standardError(f), 2)
                                + "."));
    }
}
