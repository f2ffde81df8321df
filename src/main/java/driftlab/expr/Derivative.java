package driftlab.expr;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.binary;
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
import static driftlab.expr.Exprs.sum;
import static driftlab.expr.Exprs.symbol;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Symbolic differentiation. A jump, as of {@code floor} or a comparison, has derivative 0. */
public final class Derivative {
    private final Expr variable;

    /** Those of the aggregates that were met; null if each counts as a variable of its own. */
    private final @Nullable Map<Aggregate, Expr> ofAggregates;

    private Derivative(Expr variable, @Nullable Map<Aggregate, Expr> ofAggregates) {
        this.variable = variable;
        this.ofAggregates = ofAggregates;
    }

    public static Expr of(Expr f, String variable) {
        return in(variable).apply(f);
    }

    /** The same for many expressions, which may share aggregates. */
    public static UnaryOperator<Expr> in(String variable) {
        return new Derivative(symbol(variable), new HashMap<>())::slope;
    }

    /** The derivative in a symbol or an outermost aggregate, while all other aggregates stand still. */
    public static Expr partial(Expr f, Expr leaf) {
        return new Derivative(leaf, null).slope(f);
    }

    /** The derivative of an aggregate in one of its terms. */
    static Expr weight(Aggregate f, Expr term) {
        return f.isSum() ? ONE : binary(Binary.Op.EQUAL, term, f);
    }

    private Expr slope(Expr f) {
        return switch (f.kind()) {
            // A draw is made before its path starts.
            case CONSTANT, SLOT, DRAW -> ZERO;
            case SYMBOL -> f.equals(variable) ? ONE : ZERO;
            case UNARY -> multiply(outer((Unary) f), slope(((Unary) f).operand()));
            case BINARY -> ofBinary((Binary) f);
            case CHOICE ->
                choose(((Choice) f).condition(), slope(((Choice) f).then()), slope(((Choice) f).otherwise()));
            case CALL -> ofCall((Call) f);
            case LOOKUP -> ofLookup((Lookup) f);
            case AGGREGATE -> ofAggregate((Aggregate) f);
            case INDEXED -> throw ((Indexed) f).misplaced();
        };
    }

    private Expr ofAggregate(Aggregate f) {
        if (ofAggregates == null) {
            return f.equals(variable) ? ONE : ZERO;
        }
        Expr known = ofAggregates.get(f);
        if (known == null) {
            known = sum(f.termsWith(variable.toString()).stream().map(term -> multiply(weight(f, term), slope(term))));
            ofAggregates.put(f, known);
        }
        return known;
    }

    private Expr ofLookup(Lookup f) {
        Expr inner = slope(f.argument());
        return inner.is(0) ? ZERO : multiply(f.slope(), inner);
    }

    private Expr ofCall(Call f) {
        boolean isConstant = switch (f.form().kind()) {
            // The states in its brackets are bound by it, as the variable of an integral is.
            case STATISTIC, THEORY, SEARCH, INDEX -> true;
            case MEASURE, HISTORY, DIFFERENCE -> !f.contains(variable::equals);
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
            case ERF -> multiply(2 / Math.sqrt(Math.PI), Exprs.exp(negate(square(u))));
            case ASIN, ACOS -> divide(number(f.op() == Unary.Op.ASIN ? 1 : -1), Exprs.sqrt(subtract(ONE, square(u))));
            case SINH -> Exprs.unary(Unary.Op.COSH, u);
            case COSH -> Exprs.unary(Unary.Op.SINH, u);
            case LOG10 -> divide(number(1 / StrictMath.log(10)), u);
        };
    }

    private Expr ofBinary(Binary f) {
        Expr u = f.left();
        Expr v = f.right();
        Expr du = slope(u);
        Expr dv = slope(v);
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
