package driftlab.theory.diffusion;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.symbol;

import driftlab.boundary.BoundaryCondition;
import driftlab.equation.Invariant;
import driftlab.equation.Side;
import driftlab.equation.StateVariable;
import driftlab.expr.Expr;
import driftlab.expr.Simplifier;
import driftlab.expr.Symbol;
import driftlab.theory.numeric.DrawAverages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The line along which the states move when conservation leaves them one degree of freedom. One of them, the pivot,
 * serves as the coordinate, and each other one is an offset plus a slope times it.
 */
public record InvariantLine(List<StateVariable> states, int pivot, List<Double> slopes) {

    private static final int MOST_STATES = 200;

    /**
     * One end of the coordinate's range.
     *
     * @param state the state whose bound it is, and {@code bound} that state's value there
     */
    public record End(double at, String state, double bound, BoundaryCondition condition) {
        public boolean isFinite() {
            return Double.isFinite(at);
        }
    }

    /** The line on which all the weighted sums stay fixed, if they leave exactly one. */
    public static Optional<InvariantLine> of(List<StateVariable> states, List<Invariant> conserved) {
        int n = states.size();
        if (conserved.size() < n - 1 || n > MOST_STATES) {
            return Optional.empty();
        }
        List<double[]> rows = new ArrayList<>();
        conserved.forEach(row -> rows.add(row.dense(n)));
        // Gauss–Jordan elimination from the last state backwards leaves the earliest state free.
        double[][] solved = new double[n][];
        List<Integer> free = new ArrayList<>();
        for (int column = n - 1; column >= 0; column--) {
            int j = column;
            double[] lead = rows.stream()
                    .filter(row -> Math.abs(row[j]) > 1e-10)
                    .max(Comparator.comparingDouble(row -> Math.abs(row[j])))
                    .orElse(null);
            if (lead == null) {
                free.add(j);
                continue;
            }
            rows.remove(lead);
            rows.forEach(row -> eliminate(row, lead, j));
            Arrays.stream(solved).filter(Objects::nonNull).forEach(row -> eliminate(row, lead, j));
            solved[j] = lead;
        }
        if (free.size() != 1) {
            return Optional.empty();
        }
        int pivot = free.get(0);
        return Optional.of(new InvariantLine(
                states,
                pivot,
                IntStream.range(0, n)
                        .mapToObj(i -> i == pivot ? 1 : -solved[i][pivot] / solved[i][i])
                        .toList()));
    }

    private static void eliminate(double[] row, double[] lead, int column) {
        double factor = row[column] / lead[column];
        Arrays.setAll(row, i -> row[i] - factor * lead[i]);
    }

    public Symbol coordinate() {
        return symbol(states.get(pivot).name());
    }

    /** Each state's value where the coordinate is 0, which its initial value settles. */
    List<Expr> offsets() {
        Expr start = states.get(pivot).initial();
        return IntStream.range(0, states.size())
                .mapToObj(i -> i == pivot
                        ? ZERO
                        : Simplifier.simplify(subtract(states.get(i).initial(), multiply(slopes.get(i), start))))
                .toList();
    }

    /** Each state in terms of the coordinate. */
    public Map<String, Expr> inCoordinate(double[] offsets) {
        Map<String, Expr> all = new HashMap<>();
        for (int i = 0; i < offsets.length; i++) {
            all.put(states.get(i).name(), add(number(offsets[i]), multiply(slopes.get(i), coordinate())));
        }
        return all;
    }

    /** The nearest bound of any state, below the coordinate (side -1) or above it (side 1). */
    public End end(int side, double[] offsets, Map<String, Double> parameters) {
        double infinity = side * Double.POSITIVE_INFINITY;
        End nearest = new End(infinity, coordinate().name(), infinity, BoundaryCondition.none());
        for (int i = 0; i < offsets.length; i++) {
            StateVariable state = states.get(i);
            double slope = slopes.get(i);
            if (slope == 0) {
                continue;
            }
            double bound =
                    DrawAverages.fixed((side * slope > 0 ? state.high() : state.low()).bind(parameters), "a bound");
            double at = (bound - offsets[i]) / slope + 0.0;
            BoundaryCondition condition = BoundaryCondition.of(state, side * slope > 0 ? Side.UPPER : Side.LOWER);
            double gap = side * (nearest.at() - at);
            if (Double.isFinite(at) && Math.abs(gap) <= 1e-14 * (Math.abs(at) + Math.abs(offsets[i] / slope))) {
                if (!nearest.condition().isDeclared() || condition.absorbs()) {
                    nearest = new End(nearest.at(), nearest.state(), nearest.bound(), condition);
                }
            } else if (gap > 0) {
                nearest = new End(at, state.name(), bound, condition);
            }
        }
        return nearest;
    }
}
