package driftlab.theory.kolmogorov;

import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.theory.diffusion.RegularInterval;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.NoAnswer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;

/**
 * The mean of a quantity on one grid.
 *
 * @param size the mean of its absolute value
 * @param doubtful what of that comes from where the grid is cut off, or from beside a place with no finite value
 * @param least its least value on the grid and between its jumps; likewise {@code most}
 */
record GridEstimate(double mean, double size, double doubtful, double least, double most) {
    boolean isProbability() {
        return (least == 0 || least == 1) && most == 1;
    }

    boolean isDoubtful() {
        return doubtful > Math.max(1e-4 * size, isProbability() ? 1e-10 : 0);
    }

    static GridEstimate of(ReachableRange span, Expr e, ForwardSolution solution) {
        Symbol state = span.diffusion().x();
        Formula formula = new Formula(e, List.of(state, Symbol.TIME));
        double[] x = solution.x();
        double mean = 0;
        double size = 0;
        double doubtful = 0;
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        double[] values = null;
        for (ForwardSolution.Reading reading : solution.readings()) {
            if (values == null || e.dependsOnTime()) {
                values = Arrays.stream(x)
                        .map(place -> formula.at(place, reading.time()))
                        .toArray();
                Arrays.stream(values).filter(Double::isFinite).forEach(range);
                double[] between = DiscontinuityCorrection.smooth(
                        values, x, e.bind(Map.of(Symbol.TIME.name(), reading.time())), state);
                Arrays.stream(between).filter(Double::isFinite).forEach(range);
            }
            double[] p = reading.probabilities();
            requireKept(span, x, p);
            double lacking = 0;
            for (int i = 0; i < x.length; i++) {
                if (Double.isFinite(values[i])) {
                    mean += reading.weight() * p[i] * values[i];
                    size += reading.weight() * p[i] * Math.abs(values[i]);
                    boolean cutOff =
                            isCutOff(span.lower(), i, x.length) || isCutOff(span.upper(), x.length - 1 - i, x.length);
                    boolean besideGap = (i > 0 && !Double.isFinite(values[i - 1]))
                            || (i + 1 < x.length && !Double.isFinite(values[i + 1]));
                    doubtful += cutOff || besideGap ? Math.abs(reading.weight() * p[i] * values[i]) : 0;
                } else {
                    lacking += Math.abs(p[i]);
                }
            }
            doubtful += lacking > 1e-5 ? Double.POSITIVE_INFINITY : 0;
        }
        return new GridEstimate(mean, Math.abs(size), doubtful, range.getMin(), range.getMax());
    }

    /** Whether a node, counted from one end, stands for all that lies beyond the grid. */
    private static boolean isCutOff(ReachableRange.EndCondition endCondition, int node, int nodes) {

        return endCondition == ReachableRange.EndCondition.RETURNS
                ? node < nodes / 50
                : endCondition == ReachableRange.EndCondition.OPEN && node == 0;
    }

    private static void requireKept(ReachableRange span, double[] x, double[] p) {
        // On a coarse grid an end may gather weight that no path brings there.
        boolean fine = x.length > 400;
        for (int side : new int[] {-1, 1}) {
            double held = p[side < 0 ? 0 : x.length - 1];
            if (held > 1e-5 && span.endCondition(side) == ReachableRange.EndCondition.UNRULED && fine) {
                throw new NoAnswer(RegularInterval.NO_RULE);
            }
            if (held > 1e-4 && span.endCondition(side) == ReachableRange.EndCondition.OPEN && fine) {
                throw new NoAnswer(
                        "some paths run off to infinity before that time, or further than the grid can follow");
            }
        }
    }
}
