package driftlab.boundary;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.subtract;

import driftlab.analysis.BoundaryClass;
import driftlab.equation.Side;
import driftlab.equation.StateVariable;
import driftlab.expr.Expr;
import driftlab.step.StepWriter;

/** One state of a step that is being written, as a {@link BoundaryCondition} sees it. */
public record BoundedState(StepWriter step, int index, boolean schemeKeepsDomains) {
    StateVariable state() {
        return step.equation().states().get(index);
    }

    BoundaryCondition condition() {
        return BoundaryCondition.of(state());
    }

    BoundaryClass boundary(Side side) {
        return step.dynamics().boundaries().get(index).at(side);
    }

    /** Whether the step may have crossed a bound. */
    boolean isWatched(Side side) {
        return boundary(side) != BoundaryClass.NONE
                && boundary(side) != BoundaryClass.IMPLIED
                && !step.isAssured(index, side);
    }

    boolean isWatched() {
        return isWatched(Side.LOWER) || isWatched(Side.UPPER);
    }

    Expr isBeyond(Side side, Expr x) {
        Expr bound = side.bound(state());
        return !isWatched(side) ? ZERO : side == Side.LOWER ? less(x, bound) : less(bound, x);
    }

    /** Whether the noise moves it. A path with no noise has nothing to mirror, and rests on a reflecting bound. */
    Expr hasNoise() {
        Expr variance = step.equation().covariance(index, index);
        return variance.dependsOn(step.equation().names()) ? ONE : less(ZERO, variance);
    }

    void count(Expr used) {
        step.countRuleUse(state(), used);
    }

    /** A rule must not hide an explosion: x - x is 0 unless x is infinite. */
    static Expr unlessInfinite(Expr x, Expr bound) {
        return add(bound, subtract(x, x));
    }
}
