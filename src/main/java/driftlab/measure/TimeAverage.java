package driftlab.measure;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.multiply;

import driftlab.expr.Expr;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.path.Endpoints;
import driftlab.path.PathSegment;
import driftlab.step.Step;

/** {@code timeAverage(e)}, by the trapezoidal rule. */
record TimeAverage(PathSegment segment, TimeWindow window, Expr quantity) implements PathFunctional {
    @Override
    public void start(Routine.Builder routine) {
        routine.set(segment.kept("area"), ZERO);
        routine.set(segment.kept("length"), ZERO);
    }

    @Override
    public void update(Routine.Builder routine) {
        Slot area = segment.kept("area");
        Slot length = segment.kept("length");
        Endpoints ends = segment.endpoints(routine, quantity, "value");
        Expr counts = window.holdsLastStep();
        routine.set(
                area,
                choose(counts, add(area, multiply(add(ends.before(), ends.now()), multiply(0.5, Step.LENGTH))), area));
        routine.set(length, choose(counts, add(length, Step.LENGTH), length));
    }

    @Override
    public Expr value() {
        return divide(segment.kept("area"), segment.kept("length"));
    }
}
