package driftlab.expr;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** A number. */
public record Constant(double value) implements Expr {
    @Override
    public Kind kind() {
        return Kind.CONSTANT;
    }

    @Override
    public List<Expr> children() {
        return List.of();
    }

    @Override
    public Expr map(UnaryOperator<Expr> change) {
        return this;
    }

    @Override
    public double evaluate(ToDoubleFunction<Expr> leaves) {
        return value;
    }

    @Override
    public String toString() {
        return Printer.text(this);
    }
}
