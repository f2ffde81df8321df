package driftlab.measure;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.or;
import static driftlab.expr.Exprs.subtract;

import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import driftlab.scheme.Bridge;
import driftlab.scheme.Step;
import java.util.List;
import java.util.stream.Stream;

/**
 * {@code firstTime(condition)}. A comparison, or several joined by {@code ||}, may also come true between two steps, as
 * a {@link Bridge} would; the time is then interpolated. Any other condition is read at the steps.
 */
record FirstTime(Watch watch, Window window, Expr condition) implements Tracker {
    private static final Expr NEVER = number(Double.POSITIVE_INFINITY);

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
            Expr time = isThreshold(alternative)
                    ? crossingTime(routine, (Binary) alternative, "threshold " + n)
                    : choose(watch.read(routine, alternative), Symbol.TIME, NEVER);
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
        return alternatives(condition).allMatch(FirstTime::isThreshold) ? 1 : 0.5;
    }

    private Expr crossingTime(Routine.Builder routine, Binary threshold, String role) {
        boolean upward = threshold.op() == Binary.Op.GREATER || threshold.op() == Binary.Op.GREATER_OR_EQUAL;
        Expr distance =
                upward ? subtract(threshold.right(), threshold.left()) : subtract(threshold.left(), threshold.right());
        Symbol before = watch.kept(role);
        Expr now = watch.read(routine, distance);
        Expr variance = watch.varianceOverStep(routine, distance, role);
        Expr between = and(less(ZERO, Step.LENGTH), Bridge.touches(before, now, variance, Watch.excursion(upward)));
        Expr span = routine.let(add(abs(before), abs(now)));
        Expr shareAfter = choose(and(less(ZERO, span), less(span, NEVER)), divide(abs(now), span), ZERO);
        Expr time = routine.let(choose(
                or(watch.underflow().observed(threshold), variance.is(0) ? ZERO : between),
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

    private static boolean isThreshold(Expr e) {
        return e instanceof Binary test
                && test.op().compareTo(Binary.Op.LESS) >= 0
                && test.op().compareTo(Binary.Op.GREATER_OR_EQUAL) <= 0;
    }
}
