package driftlab.theory.numeric;

import driftlab.expr.Binary;
import driftlab.expr.Choice;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Unary;
import java.util.function.DoubleUnaryOperator;

/** Bounds on an expression of one variable over a range of it, by interval arithmetic (Moore 1966). */
public record Range(double low, double high) {
    private static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final Range EITHER = new Range(0, 1);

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
    public Range image(Expr e) {
        if (e instanceof Unary unary) {
            return image(unary.operand()).under(unary.op());
        }
        if (e instanceof Binary binary) {
            Range left = image(binary.left());
            return binary.op() == Binary.Op.MULTIPLY && binary.left().equals(binary.right())
                    ? left.folded().monotone(v -> v * v)
                    : left.under(binary.op(), image(binary.right()));
        }
        if (e instanceof Choice) {
            Range condition = image(e.children().get(0));
            Range yes = image(e.children().get(1));
            Range no = image(e.children().get(2));
            return !condition.holdsZero() ? yes : condition.width() == 0 ? no : yes.with(no);
        }
        return e instanceof Constant constant ? new Range(constant.value(), constant.value()) : this;
    }

    private Range under(Unary.Op op) {
        return switch (op) {
            case ABS -> folded();
            case SIN -> wave(op, Math.PI / 2);
            case COS -> wave(op, 0);
            case TAN -> meets(Math.PI / 2, Math.PI) ? ALL : monotone(op::apply);
            case NOT -> holdsZero() && width() > 0 ? EITHER : monotone(op::apply);
            case LOG, SQRT -> (holdsZero() ? new Range(0, high) : this).monotone(op::apply);
            default -> monotone(op::apply);
        };
    }

    private Range under(Binary.Op op, Range right) {
        return switch (op) {
            case DIVIDE -> right.holdsZero() && right.width() > 0 ? ALL : corners(op, right);
            case POWER ->
                holdsZero() ? corners(op, right).with(new Range(0, 0).corners(op, right)) : corners(op, right);
            case EQUAL, NOT_EQUAL ->
                width() + right.width() > 0
                                && corners(Binary.Op.SUBTRACT, right).holdsZero()
                        ? EITHER
                        : corners(op, right);
            default -> corners(op, right);
        };
    }

    private Range corners(Binary.Op op, Range right) {
        return monotone(v -> op.apply(v, right.low)).with(monotone(v -> op.apply(v, right.high)));
    }

    private Range wave(Unary.Op op, double crest) {
        Range ends = monotone(op::apply);
        return new Range(
                meets(crest + Math.PI, 2 * Math.PI) ? -1 : ends.low, meets(crest, 2 * Math.PI) ? 1 : ends.high);
    }

    private boolean meets(double place, double period) {
        return Math.ceil((low - place) / period) <= (high - place) / period;
    }

    private Range folded() {
        return holdsZero() ? new Range(0, size()) : monotone(Math::abs);
    }

    private Range monotone(DoubleUnaryOperator f) {
        double a = f.applyAsDouble(low);
        double b = f.applyAsDouble(high);
        return new Range(a, a).with(new Range(b, b));
    }

    private Range with(Range other) {
        if (Double.isNaN(low) || Double.isNaN(other.low)) {
            return Double.isNaN(low) ? other : this;
        }
        return new Range(Math.min(low, other.low), Math.max(high, other.high));
    }
}
