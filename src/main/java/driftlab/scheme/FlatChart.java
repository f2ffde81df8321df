package driftlab.scheme;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.add;

import driftlab.expr.Expr;
import java.util.List;
import java.util.function.UnaryOperator;

/** The state itself, where it has no smooth bound. */
record FlatChart(Expr drift, List<Expr> noise) implements Chart {
    @Override
    public Expr stretch(Expr x) {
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
