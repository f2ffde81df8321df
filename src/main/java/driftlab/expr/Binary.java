package driftlab.expr;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** An operation on two numbers. A comparison with a missing value is false, except for {@code !=}. */
public record Binary(Op op, Expr left, Expr right) implements Expr {
    public enum Op {
        ADD("+"),
        SUBTRACT("-"),
        MULTIPLY("*"),
        DIVIDE("/"),
        POWER("**"),
        MIN("min"),
        MAX("max"),
        LESS("<"),
        LESS_OR_EQUAL("<="),
        GREATER(">"),
        GREATER_OR_EQUAL(">="),
        EQUAL("=="),
        NOT_EQUAL("!="),
        AND("&&"),
        OR("||");

        private final String spelling;

        Op(String spelling) {
            this.spelling = spelling;
        }

        public String spelling() {
            return spelling;
        }

        /** Whether the result is 1 or 0. */
        public boolean isCondition() {
            return switch (this) {
                case ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, MIN, MAX -> false;
                case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL, AND, OR -> true;
            };
        }

        public boolean isComparison() {
            return isCondition() && this != AND && this != OR;
        }

        public double apply(double a, double b) {
            return switch (this) {
                case ADD -> a + b;
                case SUBTRACT -> a - b;
                case MULTIPLY -> a * b;
                case DIVIDE -> a / b;
                case POWER -> b == 2 ? a * a : StrictMath.pow(a, b);
                case MIN -> Math.min(a, b);
                case MAX -> Math.max(a, b);
                case LESS -> a < b ? 1 : 0;
                case LESS_OR_EQUAL -> a <= b ? 1 : 0;
                case GREATER -> a > b ? 1 : 0;
                case GREATER_OR_EQUAL -> a >= b ? 1 : 0;
                case EQUAL -> a == b ? 1 : 0;
                case NOT_EQUAL -> a != b ? 1 : 0;
                case AND -> a != 0 && b != 0 ? 1 : 0;
                case OR -> a != 0 || b != 0 ? 1 : 0;
            };
        }
    }

    @Override
    public Kind kind() {
        return Kind.BINARY;
    }

    @Override
    public List<Expr> children() {
        return List.of(left, right);
    }

    @Override
    public Expr map(UnaryOperator<Expr> change) {
        return Exprs.binary(op, change.apply(left), change.apply(right));
    }

    @Override
    public double evaluate(ToDoubleFunction<Expr> leaves) {
        return op.apply(left.evaluate(leaves), right.evaluate(leaves));
    }

    @Override
    public String toString() {
        return Printer.text(this);
    }
}
