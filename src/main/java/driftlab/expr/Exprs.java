package driftlab.expr;

import driftlab.source.Position;
import java.util.List;
import java.util.stream.Stream;

/**
 * Builds expressions. {@link #unary}, {@link #binary} and {@link #choose} change no value, and so suit what a user
 * wrote. The named operations also take 0 * x to be 0 whatever x is, as algebra on paper does.
 */
public final class Exprs {
    public static final Expr ZERO = new Constant(0);
    public static final Expr ONE = new Constant(1);
    public static final Expr INFINITY = new Constant(Double.POSITIVE_INFINITY);
    public static final Expr MINUS_INFINITY = new Constant(Double.NEGATIVE_INFINITY);
    public static final Expr MISSING = new Constant(Double.NaN);

    private Exprs() {}

    public static Expr number(double value) {
        return new Constant(value);
    }

    public static Symbol symbol(String name) {
        return new Symbol(name, Position.NOWHERE);
    }

    public static Expr unary(Unary.Op op, Expr operand) {
        if (operand instanceof Constant constant) {
            return number(op.apply(constant.value()));
        }
        if (op == Unary.Op.NEGATE && operand instanceof Unary inner && inner.op() == op) {
            return inner.operand();
        }
        return new Unary(op, operand);
    }

    public static Expr binary(Binary.Op op, Expr left, Expr right) {
        if (left instanceof Constant a && right instanceof Constant b) {
            return number(op.apply(a.value(), b.value()));
        }
        boolean rightIsNeutral = switch (op) {
            case ADD, SUBTRACT -> right.is(0);
            case MULTIPLY, DIVIDE, POWER -> right.is(1);
            default -> false;
        };
        if (rightIsNeutral) {
            return left;
        }
        if ((op == Binary.Op.ADD && left.is(0)) || (op == Binary.Op.MULTIPLY && left.is(1))) {
            return right;
        }
        return new Binary(op, left, right);
    }

    public static Expr choose(Expr condition, Expr then, Expr otherwise) {
        if (condition instanceof Constant constant) {
            return constant.value() != 0 ? then : otherwise;
        }
        return then instanceof Constant && then.equals(otherwise) ? then : new Choice(condition, then, otherwise);
    }

    public static Expr add(Expr a, Expr b) {
        return binary(Binary.Op.ADD, a, b);
    }

    public static Expr sum(Stream<? extends Expr> terms) {
        List<Expr> all = terms.map(Expr.class::cast).filter(term -> !term.is(0)).toList();
        return Aggregate.suits(all)
                ? Aggregate.of(Binary.Op.ADD, all)
                : all.stream().reduce(ZERO, Exprs::add);
    }

    public static Expr subtract(Expr a, Expr b) {
        return a.is(0) && !b.is(0) ? negate(b) : binary(Binary.Op.SUBTRACT, a, b);
    }

    public static Expr multiply(Expr a, Expr b) {
        if (a.is(0) || b.is(0)) {
            return ZERO;
        }
        if (a.is(-1) || b.is(-1)) {
            return negate(a.is(-1) ? b : a);
        }
        return binary(Binary.Op.MULTIPLY, a, b);
    }

    public static Expr multiply(double a, Expr b) {
        return multiply(number(a), b);
    }

    public static Expr divide(Expr a, Expr b) {
        return a.is(0) ? ZERO : binary(Binary.Op.DIVIDE, a, b);
    }

    public static Expr power(Expr base, Expr exponent) {
        return exponent.is(0) ? ONE : binary(Binary.Op.POWER, base, exponent);
    }

    public static Expr square(Expr a) {
        return power(a, number(2));
    }

    public static Expr negate(Expr a) {
        return a.is(0) ? ZERO : unary(Unary.Op.NEGATE, a);
    }

    public static Expr sqrt(Expr a) {
        return unary(Unary.Op.SQRT, a);
    }

    public static Expr exp(Expr a) {
        return unary(Unary.Op.EXP, a);
    }

    public static Expr log(Expr a) {
        return unary(Unary.Op.LOG, a);
    }

    public static Expr abs(Expr a) {
        return unary(Unary.Op.ABS, a);
    }

    public static Expr less(Expr a, Expr b) {
        return binary(Binary.Op.LESS, a, b);
    }

    public static Expr lessOrEqual(Expr a, Expr b) {
        return binary(Binary.Op.LESS_OR_EQUAL, a, b);
    }

    public static Expr and(Expr a, Expr b) {
        return binary(Binary.Op.AND, a, b);
    }

    public static Expr or(Expr a, Expr b) {
        return binary(Binary.Op.OR, a, b);
    }

    public static Expr not(Expr a) {
        return unary(Unary.Op.NOT, a);
    }

    /** Returns the value held between minus and plus a size. */
    public static Expr within(double size, Expr value) {
        return binary(Binary.Op.MIN, binary(Binary.Op.MAX, value, number(-size)), number(size));
    }

    /** Returns the value raised to a floor. A missing value stays missing. */
    public static Expr atLeast(Expr floor, Expr value) {
        return floor.is(Double.NEGATIVE_INFINITY) ? value : choose(less(value, floor), floor, value);
    }

    /** Returns the value lowered to a ceiling. A missing value stays missing. */
    public static Expr atMost(Expr ceiling, Expr value) {
        return ceiling.is(Double.POSITIVE_INFINITY) ? value : choose(less(ceiling, value), ceiling, value);
    }
}
