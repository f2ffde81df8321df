package driftlab.measure;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.not;

import driftlab.expr.Conditions;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.path.BridgePassage;
import driftlab.path.PathSegment;
import driftlab.step.Step;

/** {@code firstTime(condition, lasting: d)}: the end of the first unbroken stretch of that length in which the condition holds. */
record ParisianTime(PathSegment segment, TimeWindow window, Expr condition, Expr lasting, Expr otherwise)
        implements PathFunctional {

    @Override
    public void start(Routine.Builder routine) {
        routine.set(segment.kept("time"), INFINITY);
        routine.set(segment.kept("since"), INFINITY);
    }

    @Override
    public void update(Routine.Builder routine) {
        Slot time = segment.kept("time");
        Slot since = segment.kept("since");
        Expr broken = routine.let(breaks().earliest(routine, INFINITY));
        Expr entered = routine.let(segment.passage(Conditions.opened(condition)).earliest(routine, INFINITY));
        Expr holds = segment.now(routine, condition);
        Expr heldUntil = routine.let(
                choose(less(since, INFINITY), Exprs.atMost(Symbol.TIME, broken), choose(holds, Symbol.TIME, entered)));
        Expr end = routine.let(add(choose(less(since, INFINITY), since, entered), lasting));
        routine.set(
                time,
                choose(
                        and(
                                not(less(time, INFINITY)),
                                lessOrEqual(end, add(heldUntil, multiply(1e-6, Step.NOMINAL_LENGTH)))),
                        Exprs.atMost(add(Symbol.TIME, choose(less(end, INFINITY), ZERO, INFINITY)), end),
                        time));
        Expr unbroken = choose(
                less(since, INFINITY),
                choose(less(broken, INFINITY), broken, since),
                Exprs.atMost(Symbol.TIME, entered));
        routine.set(since, choose(holds, unbroken, INFINITY));
    }

    @Override
    public Expr value() {
        return choose(less(segment.kept("time"), INFINITY), segment.kept("time"), otherwise);
    }

    @Override
    public double weakOrder() {
        return breaks().weakOrder();
    }

    /** The breaks keep values of their own from step to step. */
    private BridgePassage breaks() {
        return segment.readBy(-1 - segment.id()).passage(Conditions.negated(condition));
    }
}
