package driftlab.tuning;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.multiply;

import driftlab.experiment.Timing;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.results.RunMessages;
import driftlab.support.RoundNumbers;
import java.util.List;

/** Chooses a step at which the bias of every measure is well below its standard error. */
record StepSelection(Pilot pilot, RunMessages messages) {
    /** The bias that is allowed, as a share of the standard error. */
    private static final double SHARE_OF_ERROR = 0.25;

    /** A bias below this share of a mean never matters, even where there is no sampling error. */
    private static final double NEGLIGIBLE = 1e-6;

    private static final double MOST_STEPS = 1 << 17;
    private static final long MOST_PATHS = 1 << 14;
    private static final double FURTHEST_EXTRAPOLATION = 8;

    /** What the step is counted in: 1, or the end time where that differs from point to point. */
    Expr unit() {
        Expr until = pilot.problem().timing().until();
        return pilot.problem().parameters().inlined(until) instanceof Constant ? ONE : until;
    }

    /** Halves the step until two pilots in a row agree on one that is at most a few halvings further. It is in units. */
    double choose(TimeScales scales) {
        Timing timing = pilot.problem().timing();
        double end = unit().is(1) ? endTime(0) : 1;
        double finest = end / MOST_STEPS;
        // Steps that skip a forcing's period agree with each other, so the first must already follow it.
        double fewest = Math.max(Math.max(20, 2 * scales.forcedTurns()), Math.min(4096, 2 * scales.turns()));
        double coarsest =
                RoundNumbers.atMost(Math.max(finest / 2, Math.min(end / fewest, unit().is(1) ? timing.every() : 1)));
        long paths = Math.max(256, Math.min(MOST_PATHS, pilot.mostPaths() / 16));
        double before = 0;
        double ceiling = coarsest;
        for (double step = coarsest; ; step /= 2) {
            List<Pilot.Finding> findings =
                    pilot.biases(timing.withStep(multiply(step, unit())), scales.points(), paths);
            double now = safeStep(step, findings);
            if (now * FURTHEST_EXTRAPOLATION < step && findings.stream().noneMatch(StepSelection::isPlainlyBiased)) {
                // Only the pilot's own noise stands in the way, and smaller steps hardly lessen that of a first time.
                paths = Math.max(paths, Math.min(4 * paths, Math.min(MOST_PATHS, 2 * pilot.mostPaths())));
            }
            double safe = Math.min(ceiling, Math.min(before, now));
            if (safe * FURTHEST_EXTRAPOLATION >= step && safe >= finest) {
                return RoundNumbers.atMost(safe);
            }
            if (step <= FURTHEST_EXTRAPOLATION * finest && (step < coarsest || step < finest)) {
                messages.warn("No step was found" + RunMessages.inVariant(pilot.problem())
                        + " at which the bias is well below the standard error, so the finest allowed is used. "
                        + "Give a step, and look at stepError(m).");
                return RoundNumbers.atMost(finest);
            }
            // Finer pilots that see no change do not clear a step that was seen to be too coarse.
            ceiling = step < coarsest && before < 2 * step ? step : ceiling;
            before = now;
        }
    }

    private static boolean isPlainlyBiased(Pilot.Finding finding) {
        return finding.failed() > 0 || finding.ofMean().evident(3) > 0;
    }

    private double safeStep(double step, List<Pilot.Finding> findings) {
        double safe = Double.POSITIVE_INFINITY;
        for (Pilot.Finding f : findings) {
            double bound = f.ofMean().evident(f.standIn() ? 4 : -1);
            if (!f.standIn() && f.ofSpread().evident(1) > bound) {
                bound = f.ofSpread().evident(1);
            }
            // The floor on the scale keeps a mean that has decayed to nothing from asking for ever more steps.
            double allowed = f.standIn()
                    ? Pilot.ROUGHLY * f.moments().mean() + 1e-300
                    : Math.max(
                            SHARE_OF_ERROR * pilot.standardError(f),
                            NEGLIGIBLE * Math.max(1e-6, Math.abs(f.moments().mean())));
            if (f.failed() > 0) {
                safe = 0;
            } else if (bound > 0) {
                safe = Math.min(safe, step * StrictMath.pow(allowed / bound, 1 / f.order()));
            }
        }
        return safe;
    }

    private double endTime(int point) {
        return pilot.problem().timing().until().evaluate(pilot.job().parameters(pilot.variant(), point));
    }
}
