package driftlab.expr;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.special.Erf;

/** A function of one number. */
public record Unary(Op op, Expr operand) implements Expr {
    /** StrictMath throughout, so that a value is the same on every machine. */
    public enum Op {
        NEGATE("-", x -> -x),
        NOT("!", x -> x == 0 ? 1 : 0),
        EXP("exp", StrictMath::exp),
        LOG("log", StrictMath::log),
        SQRT("sqrt", Math::sqrt),
        ABS("abs", Math::abs),
        SIN("sin", StrictMath::sin),
        COS("cos", StrictMath::cos),
        TAN("tan", StrictMath::tan),
        ATAN("atan", StrictMath::atan),
        TANH("tanh", StrictMath::tanh),
        FLOOR("floor", Math::floor),
        ERF("erf", Erf::erf),
        ASIN("asin", StrictMath::asin),
        ACOS("acos", StrictMath::acos),
        SINH("sinh", StrictMath::sinh),
        COSH("cosh", StrictMath::cosh),
        LOG10("log10", StrictMath::log10);

        private final String spelling;
        private final DoubleUnaryOperator function;

        Op(String spelling, DoubleUnaryOperator function) {
            this.spelling = spelling;
            this.function = function;
        }

        public String spelling() {
            return spelling;
        }

        public double apply(double x) {
            return function.applyAsDouble(x);
        }
    }

    @Override
    public Kind kind() {
        return Kind.UNARY;
    }

    @Override
    public List<Expr> children() {
        return List.of(operand);
    }

    @Override
    public Expr map(UnaryOperator<Expr> change) {
        return Exprs.unary(op, change.apply(operand));
    }

    @Override
    public double evaluate(ToDoubleFunction<Expr> leaves) {
        return op.apply(operand.evaluate(leaves));
    }

    @Override
    public String toString() {
        return Printer.text(this);
    }
}
