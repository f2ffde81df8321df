package driftlab.run;

import static driftlab.expr.Exprs.ZERO;

import driftlab.experiment.Case;
import driftlab.scheme.NoiseStructure;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Looks for signs that a step is too coarse. */
record StepDoubt(Pilot pilot, Remarks remarks) {
    private static final double ROUNDING = 1e-13;
    private static final String ADVICE = " Use a smaller step, or leave it out to have one chosen.";

    /** Warns if a pilot shows a bias above the standard error. It spends a tenth of the run, within a moment and seconds. */
    void raise(Pace pace) {
        Case subject = pilot.subject();
        int fastest = pace.points().get(0);
        double steps = pilot.job().steps(pilot.variant(), fastest);
        double coarseness = Math.max(pace.turns(), 4) / steps;
        if (pace.forcedTurns() > 2 * steps) {
            remarks.warn("The step is too coarse to follow the terms in t, a phase or a narrow band"
                    + Remarks.inVariant(subject) + "." + ADVICE);
        }
        double order = subject.columns().stream()
                .mapToDouble(c -> Accuracy.weakOrder(subject, c.value()))
                .filter(p -> p > 0)
                .reduce(Accuracy.weakOrder(subject, ZERO), Math::min);
        boolean plainlyFine = subject.dynamics().noise() != NoiseStructure.NONE
                && subject.equation().drift().stream().noneMatch(f -> f.dependsOnTime())
                && StrictMath.pow(coarseness, order) * Math.sqrt((double) pilot.mostPaths()) < 0.1;
        double budget = Math.min(1e9, Math.max(4e6, 0.1 * pilot.job().totalSteps(pilot.variant()))) / (3 * steps);
        List<Integer> points = pace.points().subList(0, (int)
                Math.max(1, Math.min(pace.points().size(), budget / 256)));
        long paths =
                (long) Math.min((double) Math.min(1 << 16, Math.max(256, pilot.mostPaths())), budget / points.size());
        if (plainlyFine || paths < 8) {
            return;
        }
        List<Pilot.Finding> findings = pilot.biases(subject.timing(), points, paths);
        Map<String, String> complaints = new LinkedHashMap<>();
        complain(findings, Pilot.Finding::ofMean, "mean", complaints);
        complain(findings, Pilot.Finding::ofSpread, "sd", complaints);
        List<String> names = List.copyOf(complaints.keySet());
        if (!names.isEmpty()) {
            String others =
                    names.size() == 1 ? "" : " It biases " + Prose.listed(names.subList(1, names.size())) + " too.";
            remarks.warn("The step looks too coarse: " + complaints.get(names.get(0)) + others + ADVICE);
        }
    }

    /** Warns of what is lost at the settled step, given or chosen, and that halving it would not show. */
    void raiseUnseen(Pace pace) {
        Case subject = pilot.subject();
        int fastest = pace.points().get(0);
        if (subject.scheme().scheme().dampsNoise()
                && pace.noisyTurns() > 0.5 * pilot.job().steps(pilot.variant(), fastest)) {
            remarks.warn(
                    "A noisy state relaxes within about a step" + Remarks.inVariant(subject) + ", and '"
                            + subject.scheme().name()
                            + "' then damps its fluctuations. Whatever depends on their size is wrong, even if stepError is small.");
        }
        if (pace.points().stream()
                .anyMatch(point -> TimeGrid.Key.of(subject.timing(), pilot.job().parameters(pilot.variant(), point))
                        .switchTimes()
                        .isEmpty())) {
            remarks.warn("The equation or a measure switches too often in time for the steps to end at each switch"
                    + Remarks.inVariant(subject) + ". Make sure that the step is far shorter than any pulse.");
        }
    }

    /** Adds what there is to say of each column that is biased, the worst first. */
    private void complain(
            List<Pilot.Finding> findings,
            Function<Pilot.Finding, Bias> bias,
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
