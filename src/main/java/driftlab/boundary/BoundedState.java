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
import org.jspecify.annotations.Nullable;

/** One state of a step that is being written, as a {@link BoundaryCondition} sees it: with both bounds, or {@code only} one. */
public record BoundedState(
        StepWriter step,
        int index,
        boolean schemeKeepsDomains,
        @Nullable Side only) {

    StateVariable state() {
        StateVariable state = step.equation().states().get(index);
        return only == null ? state : state.boundedAt(only);
    }

    BoundaryCondition condition(Side side) {
        return BoundaryCondition.of(state(), side);
    }

    boolean mayAbsorb() {
        return BoundaryCondition.mayAbsorb(state());
    }

    /** Where the state belongs after a step that proposed x. Of two rules a mirror acts first, as it may throw a path far. */
    Expr constrained(Expr x) {
        if (state().lowerRule() == state().upperRule()) {
            return condition(Side.LOWER).apply(this, x);
        }
        Side first = condition(Side.LOWER).mirrors() || condition(Side.UPPER).absorbs() ? Side.LOWER : Side.UPPER;
        return at(first.opposite()).constrained(step.let(at(first).constrained(x)));
    }

    /** The same by its absorbing bounds alone. */
    Expr absorbed(Expr x) {
        return (state().lowerRule() == state().upperRule()
                        ? this
                        : at(condition(Side.LOWER).absorbs() ? Side.LOWER : Side.UPPER))
                .constrained(x);
    }

    private BoundedState at(Side side) {
        return new BoundedState(step, index, schemeKeepsDomains, side);
    }

    BoundaryClass boundary(Side side) {
        return only == side.opposite()
                ? BoundaryClass.NONE
                : step.dynamics().boundaries().get(index).at(side);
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
