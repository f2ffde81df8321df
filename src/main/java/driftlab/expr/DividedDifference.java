package driftlab.expr;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.exp;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.log;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.power;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.sum;
import static driftlab.expr.Exprs.symbol;

import driftlab.source.Position;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Writes {@code (f(x) - f(a)) / (x - a)} so that it stays accurate as x comes close to a, and at a itself. The rules
 * follow those of differentiation (Kahan and Fateman 1999, "Symbolic computation of divided differences").
 */
public record DividedDifference(String variable, Expr anchor) {
    /** Closer than this, a quotient loses more digits than the slope at the midpoint does. */
    private static final double CLOSE = 1e-5;

    /** Returns f(a), taking 0 * anything to be 0, as is right for x * log(x). */
    public Expr valueAtAnchor(Expr f) {
        return Simplifier.simplify(moved(f));
    }

    public Expr of(Expr f) {
        if (!f.dependsOn(variable)) {
            return ZERO;
        }
        return switch (f.kind()) {
            case SYMBOL -> ONE;
            case UNARY -> ofUnary((Unary) f);
            case BINARY -> ofBinary((Binary) f);
            case CHOICE -> ofChoice((Choice) f);
            case LOOKUP ->
                ((Lookup) f).curve().between() == Curve.Between.HOLD
                        ? ofSteps(f)
                        : ofSmooth(
                                f,
                                ((Lookup) f).argument(),
                                false,
                                mid -> new Lookup(((Lookup) f).curve(), mid, Position.NOWHERE).slope());
            case AGGREGATE ->
                ((Aggregate) f).isSum()
                        ? sum(((Aggregate) f).termsWith(variable).stream().map(this::of))
                        : quotient(f);
            case CONSTANT, SLOT, DRAW, CALL, INDEXED ->
                throw new IllegalArgumentException(f + " is no function of " + variable);
        };
    }

    private Expr ofChoice(Choice f) {
        Expr thenAtAnchor = valueAtAnchor(f.condition());
        return f.condition().dependsOn(variable)
                ? choose(
                        f.condition(),
                        choose(thenAtAnchor, of(f.then()), quotient(f)),
                        choose(thenAtAnchor, quotient(f), of(f.otherwise())))
                : choose(f.condition(), of(f.then()), of(f.otherwise()));
    }

    private Expr ofUnary(Unary f) {
        Expr u = f.operand();
        return switch (f.op()) {
            case NEGATE -> negate(of(u));
            case NOT, FLOOR -> ofSteps(f);
            case ABS -> of(choose(less(u, ZERO), negate(u), u));
            case SQRT -> divide(of(u), add(f, valueAtAnchor(f)));
            case EXP, LOG, SIN, COS, TAN, ATAN, TANH, ERF, ASIN, ACOS, SINH, COSH, LOG10 ->
                ofSmooth(
                        f,
                        u,
                        f.op() == Unary.Op.LOG || f.op() == Unary.Op.LOG10,
                        mid -> Derivative.outer(new Unary(f.op(), mid)));
        };
    }

    private Expr ofBinary(Binary f) {
        Expr u = f.left();
        Expr v = f.right();
        return switch (f.op()) {
            case ADD -> add(of(u), of(v));
            case SUBTRACT -> subtract(of(u), of(v));
            case MULTIPLY -> valueAtAnchor(v).is(0) ? ofProduct(v, u) : ofProduct(u, v);
            case DIVIDE -> divide(subtract(of(u), multiply(valueAtAnchor(f), of(v))), v);
            case MIN -> of(choose(lessOrEqual(u, v), u, v));
            case MAX -> of(choose(lessOrEqual(v, u), u, v));
            case POWER -> ofPower(f, u, v);
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL, AND, OR -> ofSteps(f);
        };
    }

    private Expr ofProduct(Expr u, Expr v) {
        Expr start = valueAtAnchor(u);
        return add(multiply(of(u), v), start.is(0) ? ZERO : multiply(start, of(v)));
    }

    private Expr ofPower(Expr f, Expr base, Expr exponent) {
        if (exponent.dependsOn(variable)) {
            return of(exp(multiply(exponent, log(base))));
        }
        Expr lower = subtract(exponent, ONE);
        if (IntStream.rangeClosed(2, 8).anyMatch(exponent::is)
                || valueAtAnchor(base).is(0)) {
            return ofProduct(base, power(base, lower));
        }
        return ofSmooth(f, base, true, mid -> multiply(exponent, power(mid, lower)));
    }

    private Expr ofSmooth(Expr f, Expr inner, boolean relative, UnaryOperator<Expr> slope) {
        Expr start = valueAtAnchor(inner);
        Expr isClose = lessOrEqual(abs(subtract(inner, start)), multiply(CLOSE, relative ? abs(start) : ONE));
        return choose(isClose, multiply(slope.apply(multiply(0.5, add(inner, start))), of(inner)), quotient(f));
    }

    private Expr ofSteps(Expr f) {
        return choose(Exprs.binary(Binary.Op.EQUAL, f, valueAtAnchor(f)), ZERO, quotient(f));
    }

    private Expr quotient(Expr f) {
        return divide(subtract(f, valueAtAnchor(f)), subtract(symbol(variable), anchor));
    }

    private Expr moved(Expr f) {
        if (f instanceof Symbol symbol) {
            return symbol.name().equals(variable) ? anchor : f;
        }
        if (f instanceof Aggregate aggregate) {
            return moved(aggregate);
        }
        return f instanceof Binary product && product.op() == Binary.Op.MULTIPLY
                ? multiply(moved(product.left()), moved(product.right()))
                : f.map(this::moved);
    }

    /** A long sum in which few terms change is corrected for those, so that all states can share it. */
    private Expr moved(Aggregate f) {
        return f.fewTermsWith(variable)
                .map(changing -> add(f, sum(changing.stream().map(term -> subtract(moved(term), term)))))
                .orElseGet(() -> f.map(this::moved));
    }
}
