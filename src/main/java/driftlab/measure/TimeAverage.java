package driftlab.measure;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.multiply;

import driftlab.expr.Expr;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import driftlab.scheme.Step;

/** {@code timeAverage(e)}, by the trapezoidal rule. */
record TimeAverage(Watch watch, Window window, Expr quantity) implements Tracker {
    @Override
    public void start(Routine.Builder routine) {
        routine.set(watch.kept("area").name(), ZERO);
        routine.set(watch.kept("length").name(), ZERO);
    }

    @Override
    public void update(Routine.Builder routine) {
        Symbol area = watch.kept("area");
        Symbol length = watch.kept("length");
        Ends ends = Ends.of(watch, routine, quantity, "value");
        Expr counts = window.holdsLastStep();
        routine.set(
                area.name(),
                choose(counts, add(area, multiply(add(ends.before(), ends.now()), multiply(0.5, Step.LENGTH))), area));
        routine.set(length.name(), choose(counts, add(length, Step.LENGTH), length));
    }

    @Override
    public Expr value() {
        return divide(watch.kept("area"), watch.kept("length"));
    }
}
