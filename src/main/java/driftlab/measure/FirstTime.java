package driftlab.measure;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;

import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import driftlab.scheme.Step;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * {@code firstTime(condition)}. A {@link Threshold}, or several joined by {@code ||}, may also come true between two
 * steps; the time is then interpolated. Any other condition is read at the steps.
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
        List<Expr> alternatives = alternatives(condition).toList();
        for (int n = 0; n < alternatives.size(); n++) {
            Expr alternative = alternatives.get(n);
            String role = "threshold " + n;
            Expr time = Threshold.of(watch, alternative)
                    .map(threshold -> crossingTime(routine, threshold, role))
                    .orElseGet(() -> choose(watch.read(routine, alternative), Symbol.TIME, NEVER));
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
        return alternatives(condition).allMatch(e -> Threshold.of(watch, e).isPresent()) ? 1 : 0.5;
    }

    @Override
    public Optional<String> caveat() {
        return alternatives(condition)
                .flatMap(e -> Threshold.of(watch, e).stream())
                .filter(Threshold::liesOnGrazedBound)
                .findAny()
                .map(threshold ->
                        "waits for a bound where the noise vanishes but the drift does not. If paths reach it at all, they do so mostly"
                                + " between steps, unseen. Wait for a level just inside, or use meanFirstTime.");
    }

    private Expr crossingTime(Routine.Builder routine, Threshold threshold, String role) {
        Symbol before = watch.kept(role);
        Expr now = watch.read(routine, threshold.distance());
        Expr span = routine.let(add(abs(before), abs(now)));
        Expr shareAfter = choose(and(less(ZERO, span), less(span, NEVER)), divide(abs(now), span), ZERO);
        Expr time = routine.let(choose(
                threshold.wasMet(routine, before, now, role),
                subtract(Symbol.TIME, multiply(Step.LENGTH, shareAfter)),
                NEVER));
        routine.set(before.name(), now);
        return time;
    }

    private static Stream<Expr> alternatives(Expr e) {
        return e instanceof Binary either && either.op() == Binary.Op.OR
                ? Stream.concat(alternatives(either.left()), alternatives(either.right()))
                : Stream.of(e);
    }
}
