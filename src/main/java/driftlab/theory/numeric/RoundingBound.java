package driftlab.theory.numeric;

import driftlab.expr.Binary;
import driftlab.expr.Curve;
import driftlab.expr.Lookup;
import driftlab.expr.Unary;

/** How much of a formula's value may be rounding: a running error bound (Higham 2002, section 3.3). */
final class RoundingBound {
    private RoundingBound() {}

    /** From the value that each step has just given. */
    static double of(Formula.Step[] steps, double[] values, int result) {
        double[] errors = new double[values.length];
        for (int i = 0; i < errors.length; i++) {
            double carried = steps[i].first() < 0 ? 0 : carried(steps[i], values[i], values, errors);
            errors[i] = Formula.EPSILON * Math.abs(values[i]) + (Double.isFinite(carried) ? carried : 0);
        }
        return Double.isFinite(errors[result]) ? errors[result] : 0;
    }

    /** The error that a step inherits from its operands. */
    private static double carried(Formula.Step step, double own, double[] values, double[] errors) {
        double a = values[step.first()];
        double da = errors[step.first()];
        return switch (step.node().kind()) {
            case UNARY -> carried(((Unary) step.node()).op(), Math.abs(own), a, da);
            case BINARY ->
                carried(((Binary) step.node()).op(), own, a, da, values[step.second()], errors[step.second()]);
            case LOOKUP ->
                ((Lookup) step.node()).curve().between() == Curve.Between.HOLD
                        ? 0
                        : Math.abs(((Lookup) step.node()).curve().at(a + da) - own);
            case CHOICE -> errors[a != 0 ? step.second() : step.third()];
            case CONSTANT, SYMBOL, SLOT, DRAW, CALL, AGGREGATE, INDEXED -> throw step.notAnOperation();
        };
    }

    private static double carried(Unary.Op op, double value, double a, double da) {
        return switch (op) {
            case NOT, FLOOR -> 0;
            case EXP -> value * da;
            case LOG -> da / a;
            case SQRT -> da / (value + Math.sqrt(da));
            // Far out a wave is all rounding, which must not pass for a zero.
            case SIN, COS -> Math.min(da, 1e-8);
            case TAN -> Math.min(da, 1e-8) * (1 + value * value);
            case LOG10 -> da / a / StrictMath.log(10);
            case SINH, COSH -> (1 + value) * da;
            case ASIN, ACOS -> da / Math.sqrt(1 - a * a + da);
            case ATAN, TANH, ERF -> da / (1 + a * a);
            case NEGATE, ABS -> da;
        };
    }

    private static double carried(Binary.Op op, double own, double a, double da, double b, double db) {
        double value = Math.abs(own);
        return switch (op) {
            case ADD, SUBTRACT -> da + db;
            case MULTIPLY -> da * Math.abs(b) + db * Math.abs(a);
            case DIVIDE -> (da + db * value) / Math.abs(b);
            case POWER -> value * Math.abs(b * da / a);
            case MIN, MAX -> own == a ? da : db;
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL, AND, OR -> 0;
        };
    }
}
