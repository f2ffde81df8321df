package driftlab.scheme;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.number;

import driftlab.analysis.BoundaryClass;
import driftlab.analysis.BoundaryClasses;
import driftlab.equation.Equation;
import driftlab.equation.Side;
import driftlab.equation.SparseVector;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.step.StepWriter;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One state's equation in a coordinate y in which its smooth bounds are infinitely far away: the logarithm of the
 * distance from one bound, or the log-odds between two. No move in y can leave the domain.
 *
 * <p>The drift that remains on a bound would be unbounded in y. It is split off as an inflow, affine in the state,
 * which is solved exactly. What is left vanishes on the bounds, and divides by the distance from them.
 */
sealed interface StateTransform permits IdentityTransform, LogTransform, LogitTransform {
    /** The Itô drift of y, without the inflow, as an expression of the states. */
    Expr drift();

    /** The noise of y, per source. */
    SparseVector noise();

    /** The derivative of the state with respect to y, where the state is x. */
    Expr jacobian(Expr x);

    /** The state after y has moved. */
    Expr move(StepWriter step, Expr x, Expr dy);

    /**
     * The same to first order in a small dy, with no exponential. The stretch is at most the distance from any bound,
     * so a dy held within a half covers at most half of that distance.
     */
    default Expr nudge(StepWriter step, Expr x, Expr dy) {
        return add(x, multiply(jacobian(x), Exprs.within(0.5, step.let(dy))));
    }

    /** The drift on each bound. */
    List<Expr> inflows();

    /** The state after the inflow alone has acted for a time, with the inflows as {@code place} gives them. */
    Expr flowIn(StepWriter step, Expr x, Expr duration, UnaryOperator<Expr> place);

    /** Returns the transform of a state, and tells the step which bounds it keeps. */
    static StateTransform of(StepWriter step, int index) {
        Equation equation = step.equation();
        BoundaryClasses domain = step.dynamics().boundaries().get(index);
        boolean low = domain.low() == BoundaryClass.SMOOTH;
        boolean high = domain.high() == BoundaryClass.SMOOTH;
        if (low) {
            step.assure(index, Side.LOWER);
        }
        if (high) {
            step.assure(index, Side.UPPER);
        }
        if (low && high) {
            return LogitTransform.of(equation, index);
        }
        return low || high
                ? LogTransform.of(equation, index, high ? Side.UPPER : Side.LOWER)
                : new IdentityTransform(
                        equation.drift().get(index), equation.diffusion().row(index));
    }

    /** An inflow as a rate of at least 0. Only rounding, or a place that no probe saw, makes it less. */
    static Expr checked(Expr inflow) {
        return choose(less(inflow, number(-1e-9)), Exprs.MISSING, Exprs.atLeast(ZERO, inflow));
    }
}
