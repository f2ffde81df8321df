package driftlab.theory.numeric;

import driftlab.expr.Binary;
import driftlab.expr.Choice;
import driftlab.expr.Constant;
import driftlab.expr.Lookup;
import driftlab.expr.Unary;
import java.util.function.DoubleUnaryOperator;

/**
 * An expression at origin + d, right also where d is far below the spacing of doubles at the origin: there
 * {@code 1 - x / N} is {@code -d / N}, not 0. Each step carries its change from the origin, by the rules of divided
 * differences (Kahan and Fateman 1999, "Symbolic computation of divided differences").
 */
public final class LocalIncrement implements DoubleUnaryOperator {
    private final Formula.Step[] steps;
    private final int result;
    private final double[] base;
    private final double[] value;
    private final double[] change;

    public LocalIncrement(Formula formula, double origin) {
        steps = formula.steps();
        result = formula.result();
        base = new double[steps.length];
        change = new double[steps.length];
        base[0] = origin;
        for (int i = 1; i < steps.length; i++) {
            base[i] = atOrigin(steps[i]);
        }
        value = base.clone();
    }

    /** What cancels to within rounding is meant to be zero. */
    private double atOrigin(Formula.Step step) {
        return switch (step.node().kind()) {
            case CONSTANT -> ((Constant) step.node()).value();
            case UNARY -> atOrigin(((Unary) step.node()).op(), base[step.first()]);
            case BINARY -> atOrigin(((Binary) step.node()).op(), base[step.first()], base[step.second()]);
            case LOOKUP -> ((Lookup) step.node()).curve().at(base[step.first()]);
            case CHOICE -> base[base[step.first()] != 0 ? step.second() : step.third()];
            case SYMBOL, SLOT, DRAW, CALL, AGGREGATE, INDEXED -> throw step.notAnOperation();
        };
    }

    private static double atOrigin(Unary.Op op, double a) {
        boolean cancels = (op == Unary.Op.LOG || op == Unary.Op.SIN || op == Unary.Op.COS) && Math.abs(a) < 1e3;
        return cancels ? unlessRounding(op.apply(a), a) : op.apply(a);
    }

    private static double atOrigin(Binary.Op op, double a, double b) {
        return op == Binary.Op.ADD || op == Binary.Op.SUBTRACT ? unlessRounding(op.apply(a, b), a) : op.apply(a, b);
    }

    private static double unlessRounding(double value, double operand) {
        return Math.abs(value) < 4 * Formula.EPSILON * Math.abs(operand) ? 0 : value;
    }

    public double atOrigin() {
        return base[result];
    }

    /** The value at origin + d, less that at the origin. */
    public double change(double d) {
        applyAsDouble(d);
        return change[result];
    }

    @Override
    public double applyAsDouble(double d) {
        value[0] = base[0] + d;
        change[0] = d;
        for (int i = 1; i < steps.length; i++) {
            Formula.Step step = steps[i];
            if (step.node() instanceof Binary binary) {
                binary(i, binary.op(), step.first(), step.second());
            } else if (step.node() instanceof Unary unary) {
                unary(i, unary.op(), step.first());
            } else if (step.node() instanceof Lookup lookup) {
                set(i, lookup.curve().at(value[step.first()]), Double.NaN);
            } else if (step.node() instanceof Choice) {
                copy(i, value[step.first()] != 0 ? step.second() : step.third());
            }
        }
        return value[result];
    }

    private void binary(int i, Binary.Op op, int a, int b) {
        double plain = op.apply(value[a], value[b]);
        switch (op) {
            case ADD, SUBTRACT -> {
                double shift = op.apply(change[a], change[b]);
                boolean sharper = Math.abs(base[i]) + Math.abs(change[a]) + Math.abs(change[b])
                        < Math.abs(value[a]) + Math.abs(value[b]);
                set(i, sharper ? base[i] + shift : plain, shift);
            }
            case MULTIPLY -> set(i, plain, change[a] * value[b] + base[a] * change[b]);
            case DIVIDE -> set(i, plain, (change[a] - base[i] * change[b]) / value[b]);
            case POWER -> set(i, plain, base[i] == 0 ? plain : powerChange(i, a, b));
            case MIN -> copy(i, holds(Binary.Op.LESS, a, b) != 0 || Double.isNaN(value[a]) ? a : b);
            case MAX -> copy(i, holds(Binary.Op.GREATER, a, b) != 0 || Double.isNaN(value[a]) ? a : b);
            case AND, OR -> set(i, plain, Double.NaN);
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL ->
                set(i, holds(op, a, b), Double.NaN);
            default -> throw new IllegalArgumentException("no divided difference is known for " + op);
        }
    }

    private double powerChange(int i, int a, int b) {
        if (value[b] == 2 && change[b] == 0) {
            return change[a] * (value[a] + base[a]);
        }
        double ofExponent = change[b] == 0 ? 0 : change[b] * StrictMath.log(base[a]);
        return base[i] * StrictMath.expm1(value[b] * StrictMath.log1p(change[a] / base[a]) + ofExponent);
    }

    private double holds(Binary.Op comparison, int a, int b) {
        return base[a] == base[b] && Double.isFinite(base[a])
                ? comparison.apply(change[a], change[b])
                : comparison.apply(value[a], value[b]);
    }

    private void unary(int i, Unary.Op op, int a) {
        double d = change[a];
        double plain = op.apply(value[a]);
        double shift = switch (op) {
            case NEGATE -> -d;
            case EXP -> base[i] * StrictMath.expm1(d);
            case LOG -> StrictMath.log1p(d / base[a]);
            case SQRT -> d / (plain + base[i]);
            case ABS -> base[a] * value[a] > 0 ? Math.signum(base[a]) * d : Double.NaN;
            case SIN -> 2 * StrictMath.cos(base[a] + d / 2) * StrictMath.sin(d / 2);
            case COS -> -2 * StrictMath.sin(base[a] + d / 2) * StrictMath.sin(d / 2);
            case TAN -> StrictMath.tan(d) * (1 + plain * base[i]);
            case TANH -> StrictMath.tanh(d) * (1 - plain * base[i]);
            case ATAN -> Math.abs(d) < 1 ? StrictMath.atan(d / (1 + value[a] * base[a])) : Double.NaN;
            case LOG10 -> StrictMath.log1p(d / base[a]) / StrictMath.log(10);
            case SINH -> 2 * StrictMath.cosh(base[a] + d / 2) * StrictMath.sinh(d / 2);
            case COSH -> 2 * StrictMath.sinh(base[a] + d / 2) * StrictMath.sinh(d / 2);
            case FLOOR, NOT, ERF, ASIN, ACOS -> Double.NaN;
        };
        if (op == Unary.Op.FLOOR && value[a] == base[i] && base[a] == base[i] && d < 0) {
            plain--;
        }
        set(i, base[i] == 0 && Math.abs(d) < 0.5 * Math.abs(base[a]) && !Double.isNaN(shift) ? shift : plain, shift);
    }

    private void copy(int i, int from) {
        set(i, value[from], base[from] == base[i] ? change[from] : Double.NaN);
    }

    private void set(int i, double newValue, double shift) {
        value[i] = newValue;
        change[i] = base[i] == 0 || !Double.isFinite(shift) ? newValue - base[i] : shift;
    }
}
