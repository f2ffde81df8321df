package driftlab.theory.numeric;

import driftlab.expr.Aggregate;
import driftlab.expr.Binary;
import driftlab.expr.Choice;
import driftlab.expr.Constant;
import driftlab.expr.Curve;
import driftlab.expr.Expr;
import driftlab.expr.Lookup;
import driftlab.expr.Unary;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** Bounds on an expression over ranges of its variables, by interval arithmetic (Moore 1966). */
public record Interval(double low, double high) {
    public static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final Interval EITHER = new Interval(0, 1);

    public double width() {
        return low == high ? 0 : high - low;
    }

    public double size() {
        return Math.max(Math.abs(low), Math.abs(high));
    }

    public boolean holdsZero() {
        return low <= 0 && high >= 0;
    }

    /** Bounds on e while its variable lies in this range; NaN where e has no value. */
    public Interval image(Expr e) {
        return of(e, variable -> this);
    }

    /** Bounds on e, given those of each of its symbols and draws. */
    public static Interval of(Expr e, Function<Expr, Interval> leaves) {
        return switch (e.kind()) {
            case CONSTANT -> new Interval(((Constant) e).value(), ((Constant) e).value());
            case SYMBOL, DRAW -> leaves.apply(e);
            case UNARY -> of(((Unary) e).operand(), leaves).under(((Unary) e).op());
            case BINARY -> ofBinary((Binary) e, leaves);
            case CHOICE -> ofChoice((Choice) e, leaves);
            case LOOKUP -> of(((Lookup) e).argument(), leaves).under(((Lookup) e).curve());
            case AGGREGATE ->
                e.children().stream()
                        .map(term -> of(term, leaves))
                        .reduce((a, b) -> a.under(((Aggregate) e).op(), b))
                        .orElseThrow();
            case SLOT, CALL, INDEXED -> throw new IllegalArgumentException(e + " is no function of symbols and draws");
        };
    }

    private static Interval ofBinary(Binary e, Function<Expr, Interval> leaves) {
        Interval left = of(e.left(), leaves);
        return e.op() == Binary.Op.MULTIPLY && e.left().equals(e.right())
                ? left.folded().monotone(v -> v * v)
                : left.under(e.op(), of(e.right(), leaves));
    }

    private static Interval ofChoice(Choice e, Function<Expr, Interval> leaves) {
        Interval condition = of(e.condition(), leaves);
        Interval yes = of(e.then(), leaves);
        Interval no = of(e.otherwise(), leaves);
        return !condition.holdsZero() ? yes : condition.width() == 0 ? no : yes.with(no);
    }

    private Interval under(Unary.Op op) {
        return switch (op) {
            case ABS -> folded();
            case SIN -> wave(op, Math.PI / 2);
            case COS -> wave(op, 0);
            case TAN -> meets(Math.PI / 2, Math.PI) ? ALL : monotone(op::apply);
            case NOT -> holdsZero() && width() > 0 ? EITHER : monotone(op::apply);
            case COSH -> folded().monotone(op::apply);
            case ASIN, ACOS ->
                (high < -1 || low > 1 ? this : new Interval(Math.max(-1, low), Math.min(1, high))).monotone(op::apply);
            case LOG, LOG10, SQRT -> (holdsZero() ? new Interval(0, high) : this).monotone(op::apply);
            case NEGATE, EXP, ATAN, TANH, FLOOR, ERF, SINH -> monotone(op::apply);
        };
    }

    private Interval under(Binary.Op op, Interval right) {
        return switch (op) {
            case DIVIDE -> right.holdsZero() && right.width() > 0 ? ALL : corners(op, right);
            case POWER ->
                holdsZero() ? corners(op, right).with(new Interval(0, 0).corners(op, right)) : corners(op, right);
            case EQUAL, NOT_EQUAL ->
                width() + right.width() > 0
                                && corners(Binary.Op.SUBTRACT, right).holdsZero()
                        ? EITHER
                        : corners(op, right);
            case ADD, SUBTRACT, MULTIPLY, MIN, MAX, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, AND, OR ->
                corners(op, right);
        };
    }

    private Interval under(Curve curve) {
        if (curve.between() == Curve.Between.MARKER) {
            return monotone(curve::at);
        }
        DoubleSummaryStatistics values = curve.valuesBetween(low, high).summaryStatistics();
        return new Interval(values.getMin(), values.getMax());
    }

    private Interval corners(Binary.Op op, Interval right) {
        return monotone(v -> op.apply(v, right.low)).with(monotone(v -> op.apply(v, right.high)));
    }

    private Interval wave(Unary.Op op, double crest) {
        Interval ends = monotone(op::apply);
        return new Interval(
                meets(crest + Math.PI, 2 * Math.PI) ? -1 : ends.low, meets(crest, 2 * Math.PI) ? 1 : ends.high);
    }

    private boolean meets(double place, double period) {
        return Math.ceil((low - place) / period) <= (high - place) / period;
    }

    private Interval folded() {
        return holdsZero() ? new Interval(0, size()) : monotone(Math::abs);
    }

    private Interval monotone(DoubleUnaryOperator f) {
        double a = f.applyAsDouble(low);
        double b = f.applyAsDouble(high);
        return new Interval(a, a).with(new Interval(b, b));
    }

    private Interval with(Interval other) {
        if (Double.isNaN(low) || Double.isNaN(other.low)) {
            return Double.isNaN(low) ? other : this;
        }
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }
}
