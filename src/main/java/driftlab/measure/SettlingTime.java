package driftlab.measure;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.not;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.path.InteriorValue;
import driftlab.path.PathSegment;
import driftlab.step.Step;

/** {@code settlingTime(condition, factor)}: the first time s from which the condition holds at every step until factor * s. */
record SettlingTime(PathSegment segment, TimeWindow window, Expr condition, Expr factor, Expr otherwise)
        implements PathFunctional {
    @Override
    public void start(Routine.Builder routine) {
        routine.set(segment.kept("since"), INFINITY);
        routine.set(segment.kept("settled"), ZERO);
    }

    @Override
    public void update(Routine.Builder routine) {
        Slot since = segment.kept("since");
        Slot settled = segment.kept("settled");
        Expr held = since;
        for (InteriorValue interior : segment.interior(routine, condition, "condition")) {
            held = routine.let(choose(and(interior.happened(), not(interior.value())), INFINITY, held));
        }
        Expr unbroken = choose(segment.now(routine, condition), Exprs.atMost(Symbol.TIME, held), INFINITY);
        routine.set(since, choose(settled, since, unbroken));
        routine.set(
                settled,
                lessOrEqual(
                        add(window.from(), multiply(factor, Exprs.subtract(since, window.from()))),
                        add(Symbol.TIME, multiply(1e-6, Step.LENGTH))));
    }

    @Override
    public Expr value() {
        return choose(segment.kept("settled"), segment.kept("since"), otherwise);
    }

    @Override
    public double weakOrder() {
        return 0.5;
    }
}
