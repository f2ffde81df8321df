package driftlab.expr;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** The conditional {@code condition ? then : otherwise}. */
public record Choice(Expr condition, Expr then, Expr otherwise) implements Expr {
    @Override
    public Kind kind() {
        return Kind.CHOICE;
    }

    @Override
    public List<Expr> children() {
        return List.of(condition, then, otherwise);
    }

    @Override
    public Expr map(UnaryOperator<Expr> change) {
        return Exprs.choose(change.apply(condition), change.apply(then), change.apply(otherwise));
    }

    @Override
    public double evaluate(ToDoubleFunction<Expr> leaves) {
        return (condition.evaluate(leaves) != 0 ? then : otherwise).evaluate(leaves);
    }

    @Override
    public String toString() {
        return Printer.text(this);
    }
}
