package driftlab.path;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * When a condition first held within the last step. The {@link Threshold} of each {@link Clause} may come true between
 * the step's ends, and the time is then interpolated. Any other condition is read at the end and at each
 * {@link InteriorValue}.
 */
public record BridgePassage(PathSegment segment, Expr condition) {
    private static final Expr NEVER = INFINITY;

    /** Returns the earlier of that time and another, where infinity stands for never. */
    public Expr earliest(Routine.Builder routine, Expr soFar) {
        Expr earliest = soFar;
        List<Clause> clauses = Clause.of(segment, condition);
        for (int n = 0; n < clauses.size(); n++) {
            Expr time = time(routine, clauses.get(n), "threshold " + n);
            for (InteriorValue interior : interiors(routine, clauses.get(n), "clause " + n)) {
                time = Exprs.atMost(
                        routine.let(choose(and(interior.happened(), interior.value()), interior.time(), NEVER)),
                        routine.let(time));
            }
            earliest = routine.let(Exprs.atMost(routine.let(time), earliest));
        }
        return earliest;
    }

    /** The power of the step at which the bias of the time shrinks. */
    public double weakOrder() {
        return Clause.of(segment, condition).stream()
                        .allMatch(clause -> clause.threshold().isPresent())
                ? 1
                : 0.5;
    }

    /** Why it is mostly missed, if it is. */
    public Optional<String> caveat() {
        List<Clause> clauses = Clause.of(segment, condition);
        if (clauses.stream().flatMap(clause -> clause.unbridged(segment)).anyMatch(Threshold::isMetOnlyBetweenSteps)
                || clauses.stream()
                        .flatMap(clause -> clause.threshold().stream())
                        .anyMatch(Threshold::isTangent)) {
            return Optional.of(
                    "waits for a level that paths meet only between steps, unseen in a condition of this form."
                            + " Wait for a level to be passed, with < or >, inside the domain.");
        }
        return clauses.stream()
                .flatMap(clause -> clause.threshold().stream())
                .filter(Threshold::liesOnGrazedBound)
                .findAny()
                .map(threshold ->
                        "waits for a bound where the noise vanishes but the drift does not. If paths reach it at all, they do so mostly"
                                + " between steps, unseen. Wait for a level just inside, or use meanFirstTime.");
    }

    private List<InteriorValue> interiors(Routine.Builder routine, Clause clause, String role) {
        List<InteriorValue> interiors = new ArrayList<>(segment.interior(routine, clause.whole(), role));
        if (clause.threshold()
                .flatMap(threshold -> segment.soleState(threshold.distance()))
                .isEmpty()) {
            interiors.addAll(InteriorValue.atLevels(segment, routine, clause.whole(), role));
        }
        return interiors;
    }

    /** When the clause held within the last step, if it did. */
    private Expr time(Routine.Builder routine, Clause clause, String role) {
        Supplier<Expr> atStep = () -> choose(segment.now(routine, clause.whole()), Symbol.TIME, NEVER);
        if (clause.threshold().isEmpty()) {
            return atStep.get();
        }
        Expr between = crossingTime(routine, clause.threshold().get(), role);
        if (clause.gate().is(1)) {
            return between;
        }
        Endpoints gate = segment.endpoints(routine, clause.gate(), role + " gate");
        return choose(and(PathSegment.HAS_STEPPED, and(gate.before(), gate.now())), between, atStep.get());
    }

    private Expr crossingTime(Routine.Builder routine, Threshold threshold, String role) {
        Endpoints distance = segment.endpoints(routine, threshold.distance(), role);
        Expr before = distance.before();
        Expr now = distance.now();
        Expr span = routine.let(add(abs(before), abs(now)));
        Expr shareAfter = choose(and(less(ZERO, span), less(span, NEVER)), divide(abs(now), span), ZERO);
        return routine.let(choose(threshold.wasMet(routine, before, now, role), PathSegment.ago(shareAfter), NEVER));
    }
}
