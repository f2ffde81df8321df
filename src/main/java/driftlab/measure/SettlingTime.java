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
import driftlab.expr.Symbol;
import driftlab.scheme.Step;

/** {@code settlingTime(condition, factor)}: the first time s from which the condition holds at every step until factor * s. */
record SettlingTime(Watch watch, Window window, Expr condition, Expr factor) implements Tracker {
    @Override
    public void start(Routine.Builder routine) {
        routine.set(watch.kept("since").name(), INFINITY);
        routine.set(watch.kept("settled").name(), ZERO);
    }

    @Override
    public void update(Routine.Builder routine) {
        Symbol since = watch.kept("since");
        Symbol settled = watch.kept("settled");
        Expr held = since;
        for (Glimpse glimpse : Glimpse.of(watch, routine, condition, "condition")) {
            held = routine.let(choose(and(glimpse.happened(), not(glimpse.value())), INFINITY, held));
        }
        Expr unbroken = choose(watch.read(routine, condition), Exprs.atMost(Symbol.TIME, held), INFINITY);
        routine.set(since.name(), choose(settled, since, unbroken));
        routine.set(
                settled.name(), lessOrEqual(multiply(factor, since), add(Symbol.TIME, multiply(1e-6, Step.LENGTH))));
    }

    @Override
    public Expr value() {
        return choose(watch.kept("settled"), watch.kept("since"), Exprs.MISSING);
    }

    @Override
    public double weakOrder() {
        return 0.5;
    }
}
