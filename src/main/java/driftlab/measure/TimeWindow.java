package driftlab.measure;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;

import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.path.PathSegment;
import driftlab.step.Step;

/** A span of time. An end that holds no draw is a step's end exactly; a drawn one takes the nearest step. */
public record TimeWindow(Expr from, Expr until, boolean fromStart) {

    /** Whether the present moment is in the span. */
    Expr holdsNow() {
        Expr notPast = lessOrEqual(Symbol.TIME, add(until, slack(until)));
        return fromStart
                ? notPast
                : and(
                        lessOrEqual(
                                subtract(from, from.isDrawn() ? multiply(0.5, Step.NOMINAL_LENGTH) : slack(from)),
                                Symbol.TIME),
                        notPast);
    }

    /** Whether the step just taken is in the span. */
    Expr holdsLastStep() {
        Expr middle = PathSegment.ago(0.5);
        return and(less(from, middle), lessOrEqual(middle, until));
    }

    private static Expr slack(Expr time) {
        return time.isDrawn() ? multiply(0.5, Step.LENGTH) : multiply(1e-6, Step.NOMINAL_LENGTH);
    }
}
