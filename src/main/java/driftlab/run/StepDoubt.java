package driftlab.run;

import static driftlab.expr.Exprs.ZERO;

import driftlab.experiment.Case;
import driftlab.scheme.NoiseStructure;
import driftlab.support.Decimals;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Tests a step that the script gave. */
record StepDoubt(Pilot pilot, Remarks remarks) {
    private static final double ROUNDING = 1e-13;

    /** Warns if a pilot shows a bias above the standard error. It spends a tenth of the run, within a moment and seconds. */
    void raise() {
        Case subject = pilot.subject();
        Pace pace = Pace.of(pilot.job(), pilot.variant());
        int fastest = pace.points().get(0);
        double steps = pilot.job().steps(pilot.variant(), fastest);
        double coarseness = Math.max(pace.turns(), 4) / steps;
        if (pace.forcedTurns() > 2 * steps) {
            remarks.warn("The step is too coarse to follow the terms in t" + Remarks.inVariant(subject)
                    + ". Use a smaller step, or leave it out to have one chosen.");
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
        complaint(findings, Pilot.Finding::ofMean, "mean")
                .or(() -> complaint(findings, Pilot.Finding::ofSpread, "sd"))
                .ifPresent(remarks::warn);
    }

    private Optional<String> complaint(
            List<Pilot.Finding> findings, Function<Pilot.Finding, Bias> bias, String statistic) {
        ToDoubleFunction<Pilot.Finding> size =
                f -> Math.abs(f.moments().mean()) + f.moments().sd();
        return findings.stream()
                .filter(f -> bias.apply(f).evident(4)
                        > Math.max(pilot.standardError(f), 1e-3 * size.applyAsDouble(f) + ROUNDING))
                .max(Comparator.comparingDouble(f -> Math.abs(bias.apply(f).value()) / size.applyAsDouble(f)))
                .map(f -> "The step looks too coarse: at " + pilot.job().describe(pilot.variant(), f.point())
                        + " it biases the " + statistic + " of " + f.column().name()
                        + " by about " + Decimals.rounded(bias.apply(f).value(), 2) + ", against a standard error of "
                        + Decimals.rounded(pilot.standardError(f), 2)
                        + ". Use a smaller step, or leave it out to have one chosen.");
    }
}
