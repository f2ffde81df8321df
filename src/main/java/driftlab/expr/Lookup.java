package driftlab.expr;

import driftlab.source.Position;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** The value of a {@link Curve} at an argument. Where it was written plays no part in equality. */
public record Lookup(Curve curve, Expr argument, Position at) implements Expr {

    public static Expr of(Curve curve, Expr argument, Position at) {
        return argument instanceof Constant constant && !curve.isOnlyNamed()
                ? Exprs.number(curve.at(constant.value()))
                : new Lookup(curve, argument, at);
    }

    /** Its derivative in its own argument. */
    public Expr slope() {
        return curve.between() == Curve.Between.HOLD ? Exprs.ZERO : of(curve.slope(), argument, at);
    }

    /** An expression that changes sign at each knot. */
    public Expr corners() {
        return Exprs.unary(Unary.Op.SIN, Exprs.multiply(Math.PI, of(curve.knotCount(), argument, at)));
    }

    @Override
    public Kind kind() {
        return Kind.LOOKUP;
    }

    @Override
    public List<Expr> children() {
        return List.of(argument);
    }

    @Override
    public Expr map(UnaryOperator<Expr> change) {
        return of(curve, change.apply(argument), at);
    }

    @Override
    public double evaluate(ToDoubleFunction<Expr> leaves) {
        return curve.at(argument.evaluate(leaves));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Lookup that && curve.equals(that.curve) && argument.equals(that.argument);
    }

    @Override
    public int hashCode() {
        return 31 * curve.hashCode() + argument.hashCode();
    }

    @Override
    public String toString() {
        return Printer.text(this);
    }
}
