package driftlab.theory.numeric;

import driftlab.expr.Binary;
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
        double value = Math.abs(own);
        if (step.node() instanceof Unary unary) {
            return switch (unary.op()) {
                case NOT, FLOOR -> 0;
                case EXP -> value * da;
                case LOG -> da / a;
                case SQRT -> da / (value + Math.sqrt(da));
                // Far out a wave is all rounding, which must not pass for a zero.
                case SIN, COS -> Math.min(da, 1e-8);
                case TAN -> Math.min(da, 1e-8) * (1 + value * value);
                case ATAN, TANH -> da / (1 + a * a);
                default -> da;
            };
        }
        double b = values[step.second()];
        double db = errors[step.second()];
        if (step.node() instanceof Binary binary) {
            return switch (binary.op()) {
                case ADD, SUBTRACT -> da + db;
                case MULTIPLY -> da * Math.abs(b) + db * Math.abs(a);
                case DIVIDE -> (da + db * value) / Math.abs(b);
                case POWER -> value * Math.abs(b * da / a);
                case MIN, MAX -> own == a ? da : db;
                default -> 0;
            };
        }
        return a != 0 ? db : errors[step.third()];
    }
}
