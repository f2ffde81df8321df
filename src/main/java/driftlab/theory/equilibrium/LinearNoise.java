package driftlab.theory.equilibrium;

import driftlab.equation.Equation;
import driftlab.equation.SparseVector;
import driftlab.expr.Expr;
import driftlab.expr.Valuation;
import driftlab.support.Vectors;
import driftlab.theory.linear.Lyapunov;
import driftlab.theory.linear.SparseOperator;
import driftlab.theory.numeric.NoAnswer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The linear-noise approximation about a steady state (van Kampen 2007, chapter X). It serves one thread. */
public final class LinearNoise {
    private final Equation equation;
    private final Valuation values;
    private final Lyapunov lyapunov;

    /** {@code rate} is the leading eigenvalue, or NaN if the model is too large for that to be known. */
    LinearNoise(
            Equation equation, SparseOperator jacobian, double[] rest, Map<String, Double> parameters, double rate) {
        this.equation = equation;
        values = SparseSystem.valuation(equation.names(), rest, parameters);
        if (rate >= 0) {
            throw new NoAnswer("the equilibrium is not linearly stable");
        }
        List<SparseVector> sources = equation.diffusion().columns();
        SparseOperator noise = new SparseOperator(
                sources.stream().map(column -> column.indices().toArray()).toArray(int[][]::new),
                sources.stream()
                        .map(column -> column.values()
                                .mapToDouble(g -> g.evaluate(values))
                                .toArray())
                        .toArray(double[][]::new));
        double slowest = Double.isNaN(rate) ? 1e-7 * jacobian.norm() : -rate;
        for (int i = 0; i < equation.size(); i++) {
            slowest = equation.states().get(i).coloured() ? Math.min(slowest, Math.abs(jacobian.get(i, i))) : slowest;
        }
        lyapunov = new Lyapunov(
                jacobian,
                weights -> Arrays.stream(noise.times(weights))
                        .map(part -> part * part)
                        .sum(),
                slowest);
    }

    /** The stationary variance of an expression of the states, to first order. */
    public double variance(Expr e) {
        e.evaluate(values);
        double[] weights = new double[equation.size()];
        equation.names()
                .gradient(e)
                .entries()
                .forEach(slope -> weights[slope.index()] = slope.value().evaluate(values));
        if (!(Vectors.norm(weights) > 0) && e.dependsOn(equation.names())) {
            throw new NoAnswer("the quantity has no slope at the equilibrium, so it has no variance of first order");
        }
        return lyapunov.variance(weights);
    }
}
