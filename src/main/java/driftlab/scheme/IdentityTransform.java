package driftlab.scheme;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.add;

import driftlab.equation.SparseVector;
import driftlab.expr.Expr;
import driftlab.step.StepWriter;
import java.util.List;
import java.util.function.UnaryOperator;

/** The state itself, where it has no smooth bound. */
record IdentityTransform(Expr drift, SparseVector noise) implements StateTransform {
    @Override
    public Expr jacobian(Expr x) {
        return ONE;
    }

    @Override
    public Expr move(StepWriter step, Expr x, Expr dy) {
        return add(x, dy);
    }

    @Override
    public Expr nudge(StepWriter step, Expr x, Expr dy) {
        return add(x, dy);
    }

    @Override
    public List<Expr> inflows() {
        return List.of();
    }

    @Override
    public Expr flowIn(StepWriter step, Expr x, Expr duration, UnaryOperator<Expr> place) {
        return x;
    }
}
