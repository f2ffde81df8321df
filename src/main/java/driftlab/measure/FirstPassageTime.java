package driftlab.measure;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Routine;
import driftlab.path.PathSegment;
import java.util.Optional;

/** {@code firstTime(condition)}. */
record FirstPassageTime(PathSegment segment, TimeWindow window, Expr condition, Expr otherwise)
        implements PathFunctional {
    @Override
    public void start(Routine.Builder routine) {
        routine.set(segment.kept("time"), INFINITY);
    }

    @Override
    public void update(Routine.Builder routine) {
        routine.set(segment.kept("time"), segment.passage(condition).earliest(routine, segment.kept("time")));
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
