package driftlab.path;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.or;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.subtract;

import driftlab.analysis.BoundaryClass;
import driftlab.analysis.BoundaryClasses;
import driftlab.equation.ItoCalculus;
import driftlab.equation.StateVariable;
import driftlab.expr.Binary;
import driftlab.expr.Breakpoints;
import driftlab.expr.DividedDifference;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Polynomial;
import driftlab.expr.Routine;
import driftlab.expr.Smoothness;
import driftlab.expr.Unary;
import driftlab.step.BrownianBridge;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A comparison, as a distance that is positive until it holds.
 *
 * @param upward whether it is written as rising to a level
 */
public record Threshold(PathSegment segment, Binary test, Expr distance, boolean upward) {
    /** An equality is a threshold too, met from either side, unless its sides can jump past each other. */
    static Optional<Threshold> of(PathSegment segment, Expr condition) {
        if (!(condition instanceof Binary test) || !test.op().isComparison() || test.op() == Binary.Op.NOT_EQUAL) {
            return Optional.empty();
        }
        boolean upward = test.op() == Binary.Op.GREATER || test.op() == Binary.Op.GREATER_OR_EQUAL;
        Expr distance = upward ? subtract(test.right(), test.left()) : subtract(test.left(), test.right());
        return test.op() == Binary.Op.EQUAL
                        && (Smoothness.mayJump(distance, segment.equation().names())
                                || Smoothness.mayJump(distance, List.of("t")))
                ? Optional.empty()
                : Optional.of(new Threshold(segment, test, distance, upward));
    }

    /** Whether it held at some time within the last step, from the distances at the step's two ends. */
    Expr wasMet(Routine.Builder routine, Expr before, Expr now, String role) {
        Expr passed = test.op() == Binary.Op.EQUAL ? less(multiply(before, now), ZERO) : ZERO;
        Expr between = segment.soleState(distance)
                .map(state -> touchedLevel(routine, state, before, now, role))
                .orElseGet(() -> new CurvedThreshold(this, routine).touched(before, now, role));
        return or(segment.underflow().observed(test), and(PathSegment.HAS_STEPPED, or(passed, between)));
    }

    /** Whether its level is a bound where the noise vanishes like a square root, but the drift does not. */
    boolean liesOnGrazedBound() {
        return segment.soleState(distance).stream().anyMatch(state -> {
            int index = segment.equation().names().indexOf(state.name());
            BoundaryClasses domain = segment.domain(state);
            Predicate<Expr> grazed = bound -> isOn(state, bound)
                    && !new DividedDifference(state.name(), bound)
                            .valueAtAnchor(segment.equation().drift().get(index))
                            .is(0);
            return (domain.low() == BoundaryClass.ROOT && grazed.test(state.low()))
                    || (domain.high() == BoundaryClass.ROOT && grazed.test(state.high()));
        });
    }

    /** Whether a noisy path meets it only between steps: it is an equality, and its level is no bound with a rule. */
    boolean isMetOnlyBetweenSteps() {
        return test.op() == Binary.Op.EQUAL
                && segment.isNoisy(distance)
                && segment.soleState(distance).stream()
                        .noneMatch(state -> state.hasRule() && (isOn(state, state.low()) || isOn(state, state.high())));
    }

    /** Whether its level is where a wave, a square or an abs turns, so that a noisy path touches but never passes it. */
    boolean isTangent() {
        return !isStrict()
                && segment.isNoisy(distance)
                && (turnsAt(test.left(), test.right()) || turnsAt(test.right(), test.left()));
    }

    private static boolean turnsAt(Expr e, Expr level) {
        return e instanceof Unary wave && (wave.op() == Unary.Op.SIN || wave.op() == Unary.Op.COS)
                ? level.is(1) || level.is(-1)
                : Breakpoints.turnsAtZero(e) && level.is(0);
    }

    boolean isStrict() {
        return test.op() == Binary.Op.LESS || test.op() == Binary.Op.GREATER;
    }

    private boolean isOn(StateVariable state, Expr bound) {
        return new DividedDifference(state.name(), bound)
                .valueAtAnchor(distance)
                .is(0);
    }

    /** For a level of one state, the bridge also knows the noise at that level, and whether paths can get there. */
    private Expr touchedLevel(Routine.Builder routine, StateVariable state, Expr before, Expr now, String role) {
        Polynomial line = Polynomial.in(distance, state.name()).orElseThrow();
        Expr level = routine.let(negate(divide(line.coefficient(0), line.coefficient(1))));
        Expr variance = segment.varianceOverStep(routine, distance, role);
        Expr rate = ItoCalculus.varianceRate(distance, segment.equation());
        if (rate.dependsOn(state.name())) {
            variance = sqrt(multiply(variance, rate.substitute(Map.of(state.name(), level))));
        }

        Expr reachable = state.surrounds(level);
        // On a bound the state itself tells of a hit, unless a rule turns it back within the step.
        if (!isStrict()) {
            Expr onMirror = segment.bounds().isReflecting(state, bound -> Exprs.binary(Binary.Op.EQUAL, level, bound));
            reachable = onMirror.is(0) ? reachable : or(reachable, onMirror);
        }
        return and(
                reachable,
                BrownianBridge.touches(
                        before, now, variance, PathSegment.excursion(distance, upward, segment.equation())));
    }
}
