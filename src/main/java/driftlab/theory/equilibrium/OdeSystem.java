package driftlab.theory.equilibrium;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.symbol;

import driftlab.boundary.BoundaryCondition;
import driftlab.equation.Equation;
import driftlab.equation.Side;
import driftlab.equation.StateVariable;
import driftlab.expr.Derivative;
import driftlab.expr.DividedDifference;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.support.Vectors;
import driftlab.theory.numeric.DrawAverages;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.NoAnswer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Ordinary equations with their boundary rules. It remembers which states were absorbed, and so serves one path. */
final class OdeSystem {
    private final int n;
    private final Equation equation;
    private final List<StateVariable> states;
    private final Formula[] drift;
    private final Formula[][] slopes;
    private final double[] low;
    private final double[] high;
    private final boolean[] absorbed;
    private final BitSet factors = new BitSet();

    OdeSystem(Equation equation, List<Expr> rates, Map<String, Double> parameters) {
        this.equation = equation;
        states = equation.states();
        n = states.size();
        List<Symbol> names = states.stream().map(state -> symbol(state.name())).toList();
        drift = rates.stream().map(rate -> new Formula(rate, names)).toArray(Formula[]::new);
        slopes = rates.stream()
                .map(rate -> names.stream()
                        .map(name -> new Formula(Derivative.of(rate, name.name()), names))
                        .toArray(Formula[]::new))
                .toArray(Formula[][]::new);
        low = Vectors.of(n, i -> DrawAverages.fixed(states.get(i).low().bind(parameters), "a bound"));
        high = Vectors.of(n, i -> DrawAverages.fixed(states.get(i).high().bind(parameters), "a bound"));
        absorbed = new boolean[n];
        IntStream.range(0, n)
                .filter(i -> low[i] <= 0
                        && new DividedDifference(states.get(i).name(), ZERO)
                                .valueAtAnchor(rates.get(i))
                                .is(0))
                .forEach(factors::set);
    }

    /** Whether a state's rate vanishes with it, so that it can come close to 0 but not cross. */
    boolean isFactor(int i) {
        return factors.get(i);
    }

    int size() {
        return n;
    }

    /** How much of a state's last rate may be rounding. */
    double rounding(int i) {
        return drift[i].rounding();
    }

    /** Whether a value is inside a state's domain, or within some slack of it. */
    boolean admits(int i, double x, double slack) {
        return x > low[i] - slack && x < high[i] + slack;
    }

    /** How far a value lies beyond a bound at which a rule should have acted. */
    double overshoot(int i, double x) {
        return !states.get(i).hasRule() ? 0 : Math.max(low[i] - x, x - high[i]);
    }

    /** Applies the boundary rules to x. {@code peak} sets the scale of each state. */
    void confine(double[] x, double[] peak) {
        for (int i = 0; i < n; i++) {
            double inside = Math.max(low[i], Math.min(high[i], x[i]));
            if (!states.get(i).hasRule() && Math.abs(inside - x[i]) > 1e-9 * peak[i]) {
                throw new NoAnswer(NoiseFreeModel.LEAVES);
            }
            if (states.get(i).hasRule()) {
                x[i] = inside;
                absorbed[i] |= (inside == low[i] || inside == high[i])
                        && BoundaryCondition.of(states.get(i), inside == low[i] ? Side.LOWER : Side.UPPER)
                                .absorbs();
            }
        }
    }

    private boolean isHeld(int i, double x, double rate) {
        return absorbed[i] || (states.get(i).hasRule() && ((x == low[i] && rate < 0) || (x == high[i] && rate > 0)));
    }

    double[] rate(double[] x) {
        return Vectors.of(n, i -> {
            double rate = drift[i].at(x);
            boolean held = isHeld(i, x[i], rate);
            if (held && Math.abs(rate) > rounding(i) && !equation.partners(i).isEmpty()) {
                throw new NoAnswer(
                        "a rule holds back a transition, and that is solved for one degree of freedom alone");
            }
            return held ? 0 : rate;
        });
    }

    /** The matrix of the equations linearised at x. */
    double[][] linearised(double[] x) {
        return Arrays.stream(slopes)
                .map(row -> Vectors.of(n, j -> row[j].at(x)))
                .toArray(double[][]::new);
    }

    /** The same with a row of zeros for each state that is held. */
    double[][] jacobian(double[] x) {
        double[][] jacobian = new double[n][n];
        for (int i = 0; i < n; i++) {
            // A state at rest on 0 must stay exactly there, however unstable that is.
            double rate = drift[i].at(x);
            for (int j = 0; j < n && !isHeld(i, x[i], rate) && !(x[i] == 0 && rate == 0); j++) {
                double slope = slopes[i][j].at(x);
                jacobian[i][j] = Double.isFinite(slope) ? slope : 0;
            }
        }
        return jacobian;
    }
}
