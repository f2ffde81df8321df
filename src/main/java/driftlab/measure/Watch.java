package driftlab.measure;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Expr;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import driftlab.model.Calculus;
import driftlab.model.Equation;
import driftlab.scheme.Step;
import driftlab.scheme.Underflow;
import driftlab.scheme.Variate;

/**
 * What a tracker may know of the simulation.
 *
 * @param id sets its stored values apart from those of other trackers
 * @param end the end time
 */
public record Watch(int id, Equation equation, Expr end, Underflow underflow) {
    /** A value that the tracker keeps from step to step. */
    Symbol kept(String role) {
        return symbol("#measure " + id + " " + role);
    }

    /** An expression's present value. */
    Expr read(Routine.Builder routine, Expr e) {
        return routine.let(underflow.observed(e));
    }

    /**
     * Returns the variance per unit of time that the noise gave an expression over the last step: the geometric mean
     * of its two ends, which is small when either end is near a bound where the noise vanishes.
     */
    Expr varianceOverStep(Routine.Builder routine, Expr e, String role) {
        Expr rate = Calculus.varianceRate(e, equation);
        if (!rate.dependsOn(equation.names())) {
            return rate;
        }
        Symbol before = kept(role + " volatility");
        Expr now = read(routine, sqrt(rate));
        Expr variance = routine.let(choose(less(ZERO, Step.LENGTH), multiply(before, now), ZERO));
        routine.set(before.name(), now);
        return variance;
    }

    /** All measures share one variate for excursions upward and one for downward, and so agree with each other. */
    static Expr excursion(boolean upward) {
        return Variate.EXPONENTIAL.named(upward ? "upward" : "downward");
    }
}
