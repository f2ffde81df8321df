package driftlab.run;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.multiply;

import driftlab.experiment.Case;
import driftlab.experiment.Timing;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.scheme.NoiseStructure;
import driftlab.support.Decimals;
import driftlab.support.RoundNumbers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Chooses a step at which the bias of every measure is well below its standard error, and doubts a given one. */
record StepChoice(Pilot pilot, Remarks remarks) {
    /** The bias that is allowed, as a share of the standard error. */
    private static final double SHARE_OF_ERROR = 0.25;

    /** A bias below this share of a mean never matters, even where there is no sampling error. */
    private static final double NEGLIGIBLE = 1e-6;

    private static final double ROUNDING = 1e-13;
    private static final double MOST_STEPS = 1 << 17;
    private static final double FURTHEST_EXTRAPOLATION = 8;

    /** What the step is counted in: 1, or the end time where that differs from point to point. */
    Expr unit() {
        Expr until = pilot.subject().timing().until();
        return pilot.subject().parameters().inlined(until) instanceof Constant ? ONE : until;
    }

    /** Halves the step until two pilots in a row agree on one that is at most a few halvings further. It is in units. */
    double choose() {
        Pace pace = Pace.of(pilot.job(), pilot.variant());
        Timing timing = pilot.subject().timing();
        double end = unit().is(1) ? endTime(0) : 1;
        double finest = end / MOST_STEPS;
        // Steps that skip a forcing's period agree with each other, so the first must already follow it.
        double fewest = Math.max(Math.max(20, 2 * pace.forcedTurns()), Math.min(4096, 2 * pace.turns()));
        double coarsest =
                RoundNumbers.atMost(Math.max(finest / 2, Math.min(end / fewest, unit().is(1) ? timing.every() : 1)));
        long paths = Math.max(256, Math.min(1 << 14, mostPaths() / 16));
        double before = 0;
        for (double step = coarsest; ; step /= 2) {
            double now = safeStep(step, pilot.biases(timing.withStep(multiply(step, unit())), pace.points(), paths));
            double safe = Math.min(coarsest, Math.min(before, now));
            if (safe * FURTHEST_EXTRAPOLATION >= step && safe >= finest) {
                return RoundNumbers.atMost(safe);
            }
            if (step <= FURTHEST_EXTRAPOLATION * finest && (step < coarsest || step < finest)) {
                remarks.warn("No step was found" + Remarks.inVariant(pilot.subject())
                        + " at which the bias is well below the standard error, so the finest allowed is used. "
                        + "Give a step, and look at stepError(m).");
                return RoundNumbers.atMost(finest);
            }
            before = now;
        }
    }

    /** Warns if a pilot shows a bias above the standard error. It spends a tenth of the run, within a moment and seconds. */
    void doubt() {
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
                .mapToDouble(c -> PathRoutines.weakOrder(subject, c.value()))
                .filter(p -> p > 0)
                .reduce(PathRoutines.weakOrder(subject, ZERO), Math::min);
        boolean plainlyFine = subject.dynamics().noise() != NoiseStructure.NONE
                && subject.equation().drift().stream().noneMatch(f -> f.dependsOnTime())
                && StrictMath.pow(coarseness, order) * Math.sqrt((double) mostPaths()) < 0.1;
        double budget = Math.min(1e9, Math.max(4e6, 0.1 * pilot.job().totalSteps(pilot.variant()))) / (3 * steps);
        List<Integer> points = pace.points().subList(0, (int)
                Math.max(1, Math.min(pace.points().size(), budget / 256)));
        long paths = (long) Math.min((double) Math.min(1 << 16, Math.max(256, mostPaths())), budget / points.size());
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
                .filter(f ->
                        bias.apply(f).evident(4) > Math.max(standardError(f), 1e-3 * size.applyAsDouble(f) + ROUNDING))
                .max(Comparator.comparingDouble(f -> Math.abs(bias.apply(f).value()) / size.applyAsDouble(f)))
                .map(f -> "The step looks too coarse: at " + pilot.job().describe(pilot.variant(), f.point())
                        + " it biases the " + statistic + " of " + f.column().name()
                        + " by about " + Decimals.rounded(bias.apply(f).value(), 2) + ", against a standard error of "
                        + Decimals.rounded(standardError(f), 2)
                        + ". Use a smaller step, or leave it out to have one chosen.");
    }

    private double safeStep(double step, List<Pilot.Finding> findings) {
        double safe = Double.POSITIVE_INFINITY;
        for (Pilot.Finding f : findings) {
            double bound = f.ofMean().evident(-1);
            if (f.ofSpread().evident(1) > bound) {
                bound = f.ofSpread().evident(1);
            }
            // The floor on the scale keeps a mean that has decayed to nothing from asking for ever more steps.
            double allowed = Math.max(
                    SHARE_OF_ERROR * standardError(f),
                    NEGLIGIBLE * Math.max(1e-6, Math.abs(f.moments().mean())));
            if (f.failed() > 0) {
                safe = 0;
            } else if (bound > 0) {
                safe = Math.min(safe, step * StrictMath.pow(allowed / bound, 1 / f.order()));
            }
        }
        return safe;
    }

    /** The standard error that the real run will have. */
    private double standardError(Pilot.Finding finding) {
        return finding.moments().sd() / Math.sqrt((double) pilot.subject().paths()[finding.point()]);
    }

    private long mostPaths() {
        return Arrays.stream(pilot.subject().paths()).max().orElseThrow();
    }

    private double endTime(int point) {
        return pilot.subject().timing().until().evaluate(pilot.job().parameters(pilot.variant(), point));
    }
}
