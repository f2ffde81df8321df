package driftlab.theory.equilibrium;

import driftlab.equation.Equation;
import driftlab.theory.numeric.FixedPoints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Lists the steady states of a noise-free model, with their stability. */
public final class Equilibria {
    public static final int MOST = 12;

    private Equilibria() {}

    /** All of them on a line, or the {@link #MOST} nearest to the start. */
    static List<Equilibrium> along(NoiseFreeModel.Flow flow, Equation equation, double reached) {
        FixedPoints drift = flow.drift();
        double low = flow.low().at();
        double high = flow.high().at();
        List<Double> places = new ArrayList<>(drift.all(low, high, flow.start()));
        if (!Double.isNaN(reached) && places.stream().noneMatch(x -> isSame(x, reached))) {
            places.add(reached);
            Collections.sort(places);
        }
        return IntStream.range(0, places.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.abs(places.get(i) - flow.start())))
                .limit(MOST)
                .sorted()
                .map(i -> {
                    double x = places.get(i);
                    double below = towards(drift, x, i > 0 ? places.get(i - 1) : low);
                    double above = towards(drift, x, i + 1 < places.size() ? places.get(i + 1) : high);
                    return new Equilibrium(
                            named(equation, flow.states(x)),
                            stability(x == low ? above : below, x == high ? below : above),
                            drift.vanishesAt(x) && !drift.isFlatAt(x) ? drift.slope(x) : 0,
                            isSame(x, reached));
                })
                .toList();
    }

    private static boolean isSame(double a, double b) {
        return Math.abs(a - b) <= 1e-9 * Math.abs(a);
    }

    /** 1 if the drift on the side of a neighbour points back to x, and -1 if it points away. */
    private static double towards(FixedPoints drift, double x, double neighbour) {
        double step = Math.min(Math.abs(neighbour - x) / 2, 1e-3 * Math.max(1, Math.abs(x)));
        return -Math.signum(neighbour - x) * Math.signum(drift.value(x + Math.copySign(step, neighbour - x)));
    }

    private static Equilibrium.Stability stability(double below, double above) {
        double one = Double.isNaN(below) ? above : below;
        double other = Double.isNaN(above) ? below : above;
        if (one * other < 0) {
            return Equilibrium.Stability.HALF_STABLE;
        }
        return one + other == 2
                ? Equilibrium.Stability.STABLE
                : one + other < 0 ? Equilibrium.Stability.UNSTABLE : Equilibrium.Stability.UNDECIDED;
    }

    /** One steady state of several degrees of freedom, judged by the eigenvalues that no conservation pins at zero. */
    static Equilibrium linearised(Equation equation, double[] states, double[][] jacobian, int pinned) {
        double rate = slowestRate(jacobian, pinned);
        Equilibrium.Stability stability = rate < 0
                ? Equilibrium.Stability.STABLE
                : rate > 0 ? Equilibrium.Stability.UNSTABLE : Equilibrium.Stability.UNDECIDED;
        return new Equilibrium(named(equation, states), stability, rate, true);
    }

    /** The greatest real part of the eigenvalues, leaving out those pinned at zero; NaN if they cannot be found. */
    static double slowestRate(double[][] jacobian, int pinned) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(jacobian);
        double norm = matrix.getNorm();
        if (!Double.isFinite(norm)) {
            return Double.NaN;
        }
        try {
            EigenDecomposition eigen = new EigenDecomposition(matrix.scalarMultiply(norm > 0 ? 1 / norm : 1));
            double[] real = eigen.getRealEigenvalues();
            double[] imaginary = eigen.getImagEigenvalues();
            return IntStream.range(0, real.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> Math.abs(real[i]) + Math.abs(imaginary[i])))
                    .skip(pinned)
                    .mapToDouble(i -> Math.abs(real[i]) < 1e-11 ? 0 : real[i] * norm)
                    .max()
                    .orElse(0);
        } catch (MathIllegalStateException | MathArithmeticException e) {
            return Double.NaN;
        }
    }

    private static Map<String, Double> named(Equation equation, double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            if (!equation.states().get(i).coloured()) {
                named.put(equation.states().get(i).name(), values[i] + 0.0);
            }
        }
        return Collections.unmodifiableMap(named);
    }
}
