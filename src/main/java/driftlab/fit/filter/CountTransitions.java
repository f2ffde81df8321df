package driftlab.fit.filter;

import driftlab.equation.Equation;
import driftlab.support.TabulatedExp;
import driftlab.support.Vectors;
import driftlab.theory.numeric.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.ArithmeticUtils;

/** The transition probabilities of one count, from its master equation by uniformisation (Jensen 1953). One thread uses it. */
final class CountTransitions {
    private static final double MOST_WORK = 5e7;

    private final ScalarCoefficients moments;
    private final List<Formula> rates;
    private final int[] sizes;

    /** Each event must be a transition of a fixed whole size, whose rate does not depend on the time. */
    CountTransitions(Equation equation, ScalarCoefficients moments, Map<String, Double> parameters) {
        this.moments = moments;
        rates = equation.events().stream()
                .map(event -> new Formula(
                        event.rate().orElseThrow().bind(parameters),
                        List.of(equation.states().get(0).symbol())))
                .toList();
        sizes = equation.events().stream()
                .mapToInt(event -> (int) event.stoichiometry().get(0).evaluate(Map.of()))
                .toArray();
    }

    /** False if no transitions add up to this change, whatever their rates. */
    boolean mayReach(double change) {
        return change % Arrays.stream(sizes).reduce(0, ArithmeticUtils::gcd) == 0
                && (change == 0 || Arrays.stream(sizes).anyMatch(size -> size * change > 0));
    }

    /** The counts that a path may visit are widened until the result stands. */
    LogDensity of(double x, double y, double gap, ScalarCoefficients.Normal near, double tolerance) {
        double margin = Math.ceil(3 * Math.sqrt(near.variance()))
                + 2.0 * Arrays.stream(sizes).map(Math::abs).max().orElseThrow();
        LogDensity best = LogDensity.UNKNOWN;
        for (int n = 0; n < 8 && !(best.error() < tolerance); n++, margin = Math.ceil(1.6 * margin)) {
            double low = x - Math.floor(x - Math.max(moments.low, Math.min(near.mean(), Math.min(x, y)) - margin));
            double high = Math.min(moments.high, Math.max(near.mean(), Math.max(x, y)) + margin);
            double value = high - low < 1e5 ? within(low, (int) (high - low) + 1, x, y, gap) : Double.NaN;
            if (Double.isNaN(value)) {
                break;
            }
            best = new LogDensity(
                    value,
                    n == 0 ? Double.POSITIVE_INFINITY : value == best.value() ? 0 : Math.abs(value - best.value()));
        }
        return best;
    }

    private double within(double low, int count, double x, double y, double gap) {
        double[][] moves = rates.stream()
                .map(rate -> Vectors.of(count, i -> Math.max(0, rate.applyAsDouble(low + i))))
                .toArray(double[][]::new);
        double[] leaving = Vectors.of(
                count, i -> Arrays.stream(moves).mapToDouble(move -> move[i]).sum());
        double fastest = Math.max(Arrays.stream(leaving).max().orElseThrow(), 1e-9 / gap);
        double expected = fastest * gap;
        double terms = expected + 8 * Math.sqrt(expected) + 20 + Math.abs(y - x);
        if (!(terms * count * sizes.length < MOST_WORK)) {
            return Double.NaN;
        }
        double[] law = new double[count];
        double[] next = new double[count];
        law[(int) Math.rint(x - low)] = 1;
        double logWeight = -expected;
        double probability = 0;
        for (int n = 1; n <= terms; n++) {
            probability += TabulatedExp.of(logWeight) * law[(int) Math.rint(y - low)];
            logWeight += StrictMath.log(expected / n);
            for (int i = 0; i < count; i++) {
                law[i] = law[i] < 1e-280 ? 0 : law[i] / fastest;
                next[i] = law[i] * (fastest - leaving[i]);
            }
            for (int k = 0; k < sizes.length; k++) {
                for (int i = Math.max(0, -sizes[k]); i < Math.min(count, count - sizes[k]); i++) {
                    next[i + sizes[k]] += law[i] * moves[k][i];
                }
            }
            double[] spare = law;
            law = next;
            next = spare;
        }
        return StrictMath.log(probability);
    }
}
