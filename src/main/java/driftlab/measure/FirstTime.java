package driftlab.measure;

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
 * {@code firstTime(condition)}. The {@link Threshold} of each {@link Clause} may also come true between two
 * steps; the time is then interpolated. Any other condition is read at the steps and at each {@link Glimpse}.
 */
record FirstTime(Watch watch, Window window, Expr condition) implements Tracker {
    private static final Expr NEVER = INFINITY;

    @Override
    public void start(Routine.Builder routine) {
        routine.set(watch.kept("time").name(), NEVER);
    }

    @Override
    public void update(Routine.Builder routine) {
        Expr earliest = watch.kept("time");
        List<Clause> clauses = Clause.of(watch, condition);
        for (int n = 0; n < clauses.size(); n++) {
            Expr time = time(routine, clauses.get(n), "threshold " + n);
            for (Glimpse glimpse : glimpses(routine, clauses.get(n), "clause " + n)) {
                time = Exprs.atMost(
                        routine.let(choose(and(glimpse.happened(), glimpse.value()), glimpse.time(), NEVER)),
                        routine.let(time));
            }
            earliest = routine.let(Exprs.atMost(routine.let(time), earliest));
        }
        routine.set(watch.kept("time").name(), earliest);
    }

    @Override
    public Expr value() {
        return choose(less(watch.kept("time"), NEVER), watch.kept("time"), Exprs.MISSING);
    }

    @Override
    public double weakOrder() {
        return Clause.of(watch, condition).stream()
                        .allMatch(clause -> clause.threshold().isPresent())
                ? 1
                : 0.5;
    }

    @Override
    public Optional<String> caveat() {
        List<Clause> clauses = Clause.of(watch, condition);
        if (clauses.stream().flatMap(clause -> clause.unbridged(watch)).anyMatch(Threshold::isMetOnlyBetweenSteps)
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

    private List<Glimpse> glimpses(Routine.Builder routine, Clause clause, String role) {
        List<Glimpse> glimpses = new ArrayList<>(Glimpse.of(watch, routine, clause.whole(), role));
        if (clause.threshold()
                .flatMap(threshold -> watch.soleState(threshold.distance()))
                .isEmpty()) {
            glimpses.addAll(Glimpse.atLevels(watch, routine, clause.whole(), role));
        }
        return glimpses;
    }

    /** When the clause held within the last step, if it did. */
    private Expr time(Routine.Builder routine, Clause clause, String role) {
        Supplier<Expr> atStep = () -> choose(watch.read(routine, clause.whole()), Symbol.TIME, NEVER);
        if (clause.threshold().isEmpty()) {
            return atStep.get();
        }
        Expr between = crossingTime(routine, clause.threshold().get(), role);
        if (clause.gate().is(1)) {
            return between;
        }
        Ends gate = Ends.of(watch, routine, clause.gate(), role + " gate");
        return choose(and(Watch.HAS_STEPPED, and(gate.before(), gate.now())), between, atStep.get());
    }

    private Expr crossingTime(Routine.Builder routine, Threshold threshold, String role) {
        Ends distance = Ends.of(watch, routine, threshold.distance(), role);
        Expr before = distance.before();
        Expr now = distance.now();
        Expr span = routine.let(add(abs(before), abs(now)));
        Expr shareAfter = choose(and(less(ZERO, span), less(span, NEVER)), divide(abs(now), span), ZERO);
        return routine.let(choose(threshold.wasMet(routine, before, now, role), Watch.ago(shareAfter), NEVER));
    }
}
