package driftlab.theory.numeric;

import driftlab.expr.Derivative;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Smoothness;
import driftlab.expr.Symbol;
import driftlab.support.Sorted;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds by interval arithmetic what a function of one variable does between the places of a grid, whatever its form.
 * The grid may be in any coordinate in which the variable is monotone.
 */
final class RootIsolation {
    private static final int DEEPEST = 44;
    private static final int MOST_LOOKS = 2000;

    private final Expr e;
    private final Optional<Expr> slope;
    private final DoubleUnaryOperator variable;
    private final DoubleUnaryOperator f;
    private final List<Double> found = new ArrayList<>();
    private double sign;
    private int looks;

    private RootIsolation(Expr e, Expr leaf, Function<Expr, DoubleUnaryOperator> reading) {
        this.e = e;
        slope = leaf instanceof Symbol x && !Smoothness.mayJump(e, List.of(x.name()))
                ? Optional.of(Derivative.of(e, x.name()))
                : Optional.empty();
        variable = reading.apply(leaf);
        f = reading.apply(e);
    }

    /** Empty if the expression is constant or straight, and so can hide nothing. */
    static Optional<RootIsolation> of(Expr e, Function<Expr, DoubleUnaryOperator> reading) {
        return e.find(Expr.class).stream()
                .filter(leaf -> (leaf instanceof Symbol || leaf instanceof Draw) && !Factors.isStraight(e))
                .findFirst()
                .map(leaf -> new RootIsolation(e, leaf, reading));
    }

    /** The grid, with a place between any two changes of sign that it would not tell apart. */
    double[] refine(double[] grid) {
        List<Double> added = new ArrayList<>();
        for (int i = 1; i < grid.length; i++) {
            if (searchCell(grid[i - 1], grid[i]) && found.size() > 1) {
                added.addAll(found);
            }
        }
        return Sorted.merged(grid, Vectors.of(added));
    }

    /** Whether some cell holds more changes of sign than can be found. */
    boolean isCrowded(double[] grid) {
        return IntStream.range(1, grid.length).anyMatch(i -> !searchCell(grid[i - 1], grid[i]) && found.size() > 50);
    }

    /** Whether the function goes beyond some bounds between two places. */
    boolean leaves(Interval bounds, double a, double b) {
        looks = 0;
        return leaves(bounds, a, b, DEEPEST);
    }

    private boolean leaves(Interval bounds, double a, double b, int depth) {
        Interval values = cell(a, b).image(e);
        if (!(values.low() < bounds.low() || values.high() > bounds.high()) || depth == 0 || ++looks > MOST_LOOKS) {
            return false;
        }
        double middle = a / 2 + b / 2;
        double value = f.applyAsDouble(middle);
        return value < bounds.low()
                || value > bounds.high()
                || leaves(bounds, a, middle, depth - 1)
                || leaves(bounds, middle, b, depth - 1);
    }

    /** Collects the places at which the sign is new, and returns whether the search came to its end. */
    private boolean searchCell(double a, double b) {
        found.clear();
        looks = 0;
        sign = 0;
        visit(a);
        search(a, b, DEEPEST);
        visit(b);
        found.removeIf(place -> place == a);
        return looks <= MOST_LOOKS;
    }

    private void search(double a, double b, int depth) {
        Interval cell = cell(a, b);
        Interval values = cell.image(e);
        if (!values.holdsZero() || values.width() == 0 || depth == 0 || ++looks > MOST_LOOKS) {
            return;
        }
        boolean monotone = Double.isFinite(values.width())
                && slope.map(cell::image)
                        .filter(range -> range.low() > 0 || range.high() < 0)
                        .isPresent();
        if (!monotone) {
            double middle = a / 2 + b / 2;
            search(a, middle, depth - 1);
            visit(middle);
            search(middle, b, depth - 1);
        }
    }

    private void visit(double place) {
        double here = Math.signum(f.applyAsDouble(place));
        if (Math.abs(here) == 1 && here != sign) {
            found.add(place);
            sign = here;
        }
    }

    private Interval cell(double a, double b) {
        double from = variable.applyAsDouble(a);
        double to = variable.applyAsDouble(b);
        return new Interval(Math.min(from, to), Math.max(from, to));
    }
}
