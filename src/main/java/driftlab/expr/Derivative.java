package driftlab.expr;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.log;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.power;
import static driftlab.expr.Exprs.square;
import static driftlab.expr.Exprs.subtract;

/** Symbolic differentiation. A jump, as of {@code floor} or a comparison, has derivative 0. */
public final class Derivative {
    private Derivative() {}

    public static Expr of(Expr f, String variable) {
        return switch (f.kind()) {
            // A draw is made before its path starts.
            case CONSTANT, SLOT, DRAW -> ZERO;
            case SYMBOL -> ((Symbol) f).name().equals(variable) ? ONE : ZERO;
            case UNARY -> multiply(outer((Unary) f), of(((Unary) f).operand(), variable));
            case BINARY -> ofBinary((Binary) f, variable);
            case CHOICE -> ofChoice((Choice) f, variable);
            case CALL -> ofCall((Call) f, variable);
        };
    }

    private static Expr ofChoice(Choice f, String variable) {
        return choose(f.condition(), of(f.then(), variable), of(f.otherwise(), variable));
    }

    private static Expr ofCall(Call f, String variable) {
        boolean isConstant = switch (f.form().kind()) {
            // The states in its brackets are bound by it, as the variable of an integral is.
            case STATISTIC, THEORY, SEARCH -> true;
            case MEASURE -> !f.dependsOn(variable);
        };
        if (!isConstant) {
            throw new IllegalArgumentException(f + " has no derivative in " + variable);
        }
        return ZERO;
    }

    /** The derivative of a function with respect to its own operand. */
    static Expr outer(Unary f) {
        Expr u = f.operand();
        return switch (f.op()) {
            case NEGATE -> number(-1);
            case NOT, FLOOR -> ZERO;
            case EXP -> f;
            case LOG -> divide(ONE, u);
            case SQRT -> divide(number(0.5), f);
            case ABS -> choose(less(u, ZERO), number(-1), ONE);
            case SIN -> Exprs.unary(Unary.Op.COS, u);
            case COS -> negate(Exprs.unary(Unary.Op.SIN, u));
            case TAN -> add(ONE, square(f));
            case ATAN -> divide(ONE, add(ONE, square(u)));
            case TANH -> subtract(ONE, square(f));
        };
    }

    private static Expr ofBinary(Binary f, String variable) {
        Expr u = f.left();
        Expr v = f.right();
        Expr du = of(u, variable);
        Expr dv = of(v, variable);
        return switch (f.op()) {
            case ADD -> add(du, dv);
            case SUBTRACT -> subtract(du, dv);
            case MULTIPLY -> add(multiply(du, v), multiply(u, dv));
            case DIVIDE -> subtract(divide(du, v), divide(multiply(u, dv), square(v)));
            case POWER -> add(multiply(multiply(v, power(u, subtract(v, ONE))), du), multiply(multiply(f, log(u)), dv));
            case MIN -> choose(lessOrEqual(u, v), du, dv);
            case MAX -> choose(lessOrEqual(v, u), du, dv);
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL, AND, OR -> ZERO;
        };
    }
}
