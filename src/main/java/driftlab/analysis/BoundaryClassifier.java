package driftlab.analysis;

import static driftlab.expr.Exprs.multiply;

import driftlab.equation.Equation;
import driftlab.equation.Side;
import driftlab.equation.StateVariable;
import driftlab.expr.DividedDifference;
import driftlab.expr.Expr;
import driftlab.expr.Singularity;
import driftlab.expr.Smoothness;
import driftlab.source.BadInput;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** Classifies one bound of one state, from the drift and the noise on it and next to it. */
final class BoundaryClassifier {
    private static final double NEAR = 1e-6;
    private static final double NEARER = 1e-9;
    private static final double ROUNDING = 1e-13;

    private final Equation equation;

    private final Side side;
    private final StateVariable state;
    private final Expr bound;
    private final double inward;
    private final Expr drift;
    private final Expr variance;
    private final Expr driftOnBound;
    private final Expr varianceOnBound;

    /** The state must have a bound on this side. */
    BoundaryClassifier(Equation equation, int index, Side side) {
        this.equation = equation;

        this.side = side;
        state = equation.states().get(index);
        bound = side.bound(state);
        inward = side.inward();
        drift = equation.drift().get(index);
        variance = equation.diffusion().row(index).squaredNorm();
        DividedDifference difference = new DividedDifference(state.name(), bound);
        driftOnBound = difference.valueAtAnchor(drift);
        varianceOnBound = difference.valueAtAnchor(variance);
    }

    /** Classifies the bound, and asks for a rule if one is needed. {@code describe} names a point. */
    BoundaryClass classify(Probes probes, IntFunction<String> describe) {
        boolean plainlyKept = driftOnBound.is(0) && varianceOnBound.is(0);
        Optional<Probes.Probe> crossing = plainlyKept
                ? Optional.empty()
                : probes.everywhere().filter(this::crosses).findFirst();
        if (crossing.isEmpty()) {
            BoundaryClass kept = probes.some()
                    .map(this::approach)
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
            if (plainlyKept || kept == BoundaryClass.REPELLING) {
                return kept;
            }
            // Probes prove nothing. A scheme fails a path on which a drift points out unseen, but would lose a noise.
            return state.hasRule()
                    ? (mayHideNoise() || !isInflowProved(probes) ? BoundaryClass.CROSSED : kept)
                    : mayHideNoise() ? BoundaryClass.UNDECIDED : kept;
        }
        if (state.hasRule()) {
            return probes.some().anyMatch(probe -> Double.isInfinite(probe.valueOf(driftOnBound)))
                    ? BoundaryClass.POLE
                    : BoundaryClass.CROSSED;
        }
        Optional<Probes.Probe> certain = crossing.filter(this::needsNoOtherState)
                .or(() -> probes.some()
                        .map(Probes.Probe::atStart)
                        .filter(start -> start.valueOf(state.symbol()) == start.valueOf(bound) && crosses(start))
                        .findFirst());
        if (certain.isEmpty()) {
            return BoundaryClass.UNDECIDED;
        }
        throw new BadInput(
                state.at(),
                "the " + (noiseVanishes(certain.get()) ? "drift" : "noise") + " would carry " + state.name()
                        + " across its " + side.word() + " bound " + bound
                        + describe.apply(certain.get().point()),
                "Say what happens there: boundary " + state.declaredName()
                        + ": 'reflect' (or 'absorb', or 'truncate').");
    }

    /** Whether a crossing would happen wherever the other states were. */
    private boolean needsNoOtherState(Probes.Probe crossing) {
        Predicate<Expr> holdsOthers = e -> equation.names().holdsOtherThan(state.name(), e);
        if (noiseVanishes(crossing)) {
            return !holdsOthers.test(driftOnBound);
        }
        return !holdsOthers.test(varianceOnBound)
                && (!holdsOthers.test(drift) || Double.isFinite(crossing.valueOf(driftOnBound)));
    }

    /** A smooth noise that vanishes at every probe vanishes everywhere. One that switches may not. */
    private boolean mayHideNoise() {
        return varianceOnBound.dependsOnTime()
                || Smoothness.mayJump(varianceOnBound, equation.names())
                || varianceOnBound.contains(
                        node -> Singularity.has(node, Singularity.Type.KINK) && node.dependsOn(equation.names()));
    }

    private boolean isInflowProved(Probes probes) {
        Expr inflow = multiply(inward, driftOnBound);
        boolean varies = inflow.dependsOn(equation.names()) || inflow.dependsOnTime() || inflow.isDrawn();
        return !varies || probes.some().allMatch(probe -> probe.rangeOf(inflow).low() >= 0);
    }

    private boolean crosses(Probes.Probe probe) {
        double inside = inside(probe, drift, NEAR);
        if (!Double.isFinite(inside + inside(probe, variance, NEAR))) {
            // The equation has no value here at all, so paths that come here fail, and are counted.
            return false;
        }
        if (!noiseVanishes(probe)) {
            // Feller's test: a drift of k / distance holds paths off if 2 k is at least the variance.
            return !(2 * inward * inside(probe, drift, NEARER) * NEARER * scale(probe)
                    >= (1 - 1e-5) * inside(probe, variance, NEARER));
        }
        return !(inward * probe.valueOf(driftOnBound) >= -ROUNDING / NEAR * Math.abs(inside));
    }

    private boolean noiseVanishes(Probes.Probe probe) {
        return probe.valueOf(varianceOnBound) <= ROUNDING * inside(probe, variance, NEAR);
    }

    private BoundaryClass approach(Probes.Probe probe) {
        double onBound = probe.valueOf(driftOnBound);
        if (Double.isInfinite(onBound) || probe.valueOf(varianceOnBound) > ROUNDING * inside(probe, variance, NEAR)) {
            return BoundaryClass.REPELLING;
        }
        // A thousand times closer, what is linear in the distance is a thousand times smaller.
        double closer = NEARER / NEAR;
        boolean slowNoise = inside(probe, variance, NEARER) > 2.5 * closer * closer * inside(probe, variance, NEAR);
        boolean slowDrift = Math.abs(inside(probe, drift, NEARER) - onBound)
                > 4 * closer * Math.abs(inside(probe, drift, NEAR) - onBound)
                        + ROUNDING * Math.abs(onBound)
                        + NEARER * NEAR * Math.abs(inside(probe, drift, 0.5));
        return slowNoise || slowDrift ? BoundaryClass.ROOT : BoundaryClass.SMOOTH;
    }

    private double inside(Probes.Probe probe, Expr e, double share) {
        return probe.valueOf(e, state.symbol(), probe.valueOf(bound) + inward * share * scale(probe));
    }

    private double scale(Probes.Probe probe) {
        if (state.hasLow() && state.hasHigh()) {
            return probe.valueOf(state.high()) - probe.valueOf(state.low());
        }
        double size = Math.max(Math.abs(probe.valueOf(bound)), Math.min(1, Math.abs(probe.valueOf(state.initial()))));
        return size > 0 ? size : 1;
    }
}
