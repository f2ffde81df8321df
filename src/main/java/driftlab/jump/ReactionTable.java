package driftlab.jump;

import driftlab.equation.Event;
import driftlab.equation.SparseVector;
import driftlab.expr.Binary;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Name;
import driftlab.kernel.LaneFormula;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The usual parts of a network in flat arrays: rates that are products, and transitions of fixed sizes. Objects for each of a
 * thousand reactions would not stay in the cache.
 */
final class ReactionTable {
    /** The items of row n are those from {@code starts[n]} to {@code starts[n + 1]}. */
    record Rows(int[] starts, int[] items) {
        static Rows of(int[][] rows) {
            int[] starts = new int[rows.length + 1];
            Arrays.setAll(starts, n -> n == 0 ? 0 : starts[n - 1] + rows[n - 1].length);
            return new Rows(
                    starts, Arrays.stream(rows).flatMapToInt(Arrays::stream).toArray());
        }
    }

    /** The rates that each event changes. */
    final Rows dependents;

    private final Rows factors;
    private final double[] coefficients;
    private final @Nullable LaneFormula[] otherFactors;
    private final Rows moved;
    private final double[] sizes;
    private final int[] states;

    ReactionTable(EventCells cells, List<Expr> rates) {
        dependents = Rows.of(cells.dependents(rates));
        List<List<Expr>> products =
                rates.stream().map(rate -> factors(cells.named(rate)).toList()).toList();
        factors = Rows.of(products.stream()
                .map(all -> all.stream()
                        .filter(Name.class::isInstance)
                        .mapToInt(name -> cells.cell((Name) name))
                        .toArray())
                .toArray(int[][]::new));
        coefficients = products.stream()
                .mapToDouble(all -> all.stream()
                        .filter(Constant.class::isInstance)
                        .mapToDouble(each -> ((Constant) each).value())
                        .reduce(1, (a, b) -> a * b))
                .toArray();
        otherFactors = products.stream()
                .map(all -> all.stream()
                        .filter(each -> !(each instanceof Name || each instanceof Constant))
                        .reduce(Exprs::multiply)
                        .map(cells::formula)
                        .orElse(null))
                .toArray(LaneFormula[]::new);
        List<SparseVector> changes = cells.equation.events().stream()
                .map(Event::stoichiometry)
                .map(all -> all.values().allMatch(Constant.class::isInstance) ? all : SparseVector.EMPTY)
                .toList();
        moved = Rows.of(changes.stream().map(all -> all.indices().toArray()).toArray(int[][]::new));
        sizes = changes.stream()
                .flatMap(SparseVector::values)
                .mapToDouble(size -> ((Constant) size).value())
                .toArray();
        states = cells.states;
    }

    double rate(int event, double[] memory, int lane) {
        LaneFormula other = otherFactors[event];
        double rate = other == null ? coefficients[event] : coefficients[event] * other.at(memory, lane);
        for (int k = factors.starts[event]; k < factors.starts[event + 1]; k++) {
            rate *= memory[factors.items[k] + lane];
        }
        return rate;
    }

    /** Fires a transition of fixed sizes that stays within the bounds, low and high by turns. For any other it does nothing. */
    boolean tryToFire(int event, double[] memory, int lane, double[] bounds) {
        int first = moved.starts[event];
        int end = moved.starts[event + 1];
        for (int k = first; k < end; k++) {
            int state = moved.items[k];
            double value = memory[states[state] + lane] + sizes[k];
            if (value < bounds[2 * state] || value > bounds[2 * state + 1]) {
                return false;
            }
        }
        for (int k = first; k < end; k++) {
            memory[states[moved.items[k]] + lane] += sizes[k];
        }
        return first < end;
    }

    private static Stream<Expr> factors(Expr e) {
        return e instanceof Binary product && product.op() == Binary.Op.MULTIPLY
                ? Stream.concat(factors(product.left()), factors(product.right()))
                : Stream.of(e);
    }
}
