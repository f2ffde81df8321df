package driftlab.expr;

import driftlab.source.Position;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** A name. Where it was written serves error messages, and plays no part in equality. */
public record Symbol(String name, Position at) implements Name {
    public static final Symbol TIME = new Symbol("t", Position.NOWHERE);

    @Override
    public Kind kind() {
        return Kind.SYMBOL;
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
        return leaves.applyAsDouble(this);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Symbol that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
