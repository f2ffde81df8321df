package driftlab.measure;

import static driftlab.expr.Exprs.choose;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.path.PathSegment;

/** {@code at(time, e)} and {@code last(e)}. */
record ValueAt(PathSegment segment, Expr time, Expr quantity) implements PathFunctional {
    @Override
    public TimeWindow window() {
        return new TimeWindow(time, time, false);
    }

    @Override
    public void start(Routine.Builder routine) {
        routine.set(value(), Exprs.MISSING);
    }

    @Override
    public void update(Routine.Builder routine) {
        routine.set(value(), choose(window().holdsNow(), segment.now(routine, quantity), value()));
    }

    @Override
    public Slot value() {
        return segment.kept("value");
    }
}
