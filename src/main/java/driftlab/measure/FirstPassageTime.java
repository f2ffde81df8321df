package driftlab.measure;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.path.PathSegment;
import java.util.Optional;

/** {@code firstTime(condition)}. */
record FirstPassageTime(PathSegment segment, TimeWindow window, Expr condition, Expr otherwise)
        implements PathFunctional {
    @Override
    public void start(Routine.Builder routine) {
        routine.set(segment.kept("time"), INFINITY);
        if (mayBeUndone()) {
            routine.set(segment.kept("provisional"), Exprs.ZERO);
        }
    }

    @Override
    public void update(Routine.Builder routine) {
        Slot time = segment.kept("time");
        if (!mayBeUndone()) {
            routine.set(time, segment.passage(condition).earliest(routine, time));
            return;
        }
        Slot provisional = segment.kept("provisional");
        Expr soFar = routine.let(choose(Exprs.and(provisional, Exprs.not(PathSegment.HAS_STEPPED)), INFINITY, time));
        routine.set(time, segment.passage(condition).earliest(routine, soFar));
        Expr switchedOn = Exprs.and(segment.now(routine, condition), Exprs.not(segment.justBefore(routine, condition)));
        routine.set(
                provisional,
                choose(
                        PathSegment.HAS_STEPPED,
                        Exprs.and(switchedOn, Exprs.not(less(time, Symbol.TIME))),
                        provisional));
    }

    /** Whether a switch in time can turn the condition true just as an event makes it false. */
    private boolean mayBeUndone() {
        return segment.mayJumpAtFixedTimes() && segment.switchesInTime(condition);
    }

    @Override
    public Expr value() {
        return choose(less(segment.kept("time"), INFINITY), segment.kept("time"), otherwise);
    }

    @Override
    public Expr isOpen() {
        return Exprs.not(less(segment.kept("time"), INFINITY));
    }

    @Override
    public double weakOrder() {
        return segment.passage(condition).weakOrder();
    }

    @Override
    public Optional<String> caveat() {
        return segment.passage(condition).caveat();
    }
}
