package driftlab.measure;

import static driftlab.expr.Exprs.choose;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;

/** {@code at(time, e)} and {@code last(e)}. */
record ValueAt(Watch watch, Expr time, Expr quantity) implements Tracker {
    @Override
    public Window window() {
        return new Window(time, time);
    }

    @Override
    public void start(Routine.Builder routine) {
        routine.set(value().name(), Exprs.MISSING);
    }

    @Override
    public void update(Routine.Builder routine) {
        routine.set(value().name(), choose(window().holdsNow(), watch.read(routine, quantity), value()));
    }

    @Override
    public Symbol value() {
        return watch.kept("value");
    }
}
