package driftlab.theory.numeric;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.number;

import driftlab.expr.Breakpoints;
import driftlab.expr.Expr;
import driftlab.expr.Singularity;
import driftlab.expr.Unary;
import driftlab.support.Sorted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds where an expression may jump, have a kink or a narrow bump, so that quadrature need not stumble on those places. */
public final class Discontinuities {
    /** exp(-FADED) is lost in the rounding of 1. */
    private static final double FADED = 36;

    private Discontinuities() {}

    /** Smooth expressions, one of which changes sign at each such place. */
    public static List<Expr> of(Expr e) {
        Set<Expr> found = new LinkedHashSet<>();
        e.forEach(node -> {
            Breakpoints.jumpOf(node).ifPresent(found::add);
            Singularity.locus(node, Singularity.Type.KINK).ifPresent(found::add);
        });
        return List.copyOf(found);
    }

    /** Likewise for the ends of the range in which each exp or tanh does its changing, which may be very narrow. */
    private static List<Expr> ofBumps(Expr e) {
        return e.find(Unary.class).stream()
                .filter(node -> node.op() == Unary.Op.EXP || node.op() == Unary.Op.TANH)
                .flatMap(node -> Stream.of(-1, 1)
                        .map(side ->
                                add(node.operand(), number(side * (node.op() == Unary.Op.EXP ? FADED : FADED / 2)))))
                .toList();
    }

    /** Whether there may be any place that {@link #features} would give. */
    public static boolean mayHaveFeatures(Expr e) {
        return !of(e).isEmpty() || !ofBumps(e).isEmpty();
    }

    /** The rising places on a grid where e switches, given how to read an expression as a function on that grid. */
    public static double[] on(double[] grid, Expr e, Function<Expr, DoubleUnaryOperator> reading) {
        return signChanges(grid, of(e), reading);
    }

    /** The same, with the places between which a narrow bump of e may lie. */
    public static double[] features(double[] grid, Expr e, Function<Expr, DoubleUnaryOperator> reading) {
        return Sorted.merged(on(grid, e, reading), signChanges(grid, ofBumps(e), reading));
    }

    /** Whether a bump of e, or a stretch between two of its steps, is too narrow to show on a grid of whole numbers. */
    public static boolean hides(double[] grid, Expr e, Function<Expr, DoubleUnaryOperator> reading) {
        List<Expr> steps = new ArrayList<>(of(e));
        boolean narrow = false;
        for (Unary node : e.find(Unary.class)) {
            if (node.op() == Unary.Op.TANH || (node.op() == Unary.Op.EXP && Factors.isStraight(node.operand()))) {
                steps.add(node.operand());
            } else if (node.op() == Unary.Op.EXP) {
                narrow |= hasPairWithin(8, signChanges(grid, List.of(add(node.operand(), number(FADED))), reading));
            }
        }
        return narrow || hasPairWithin(1, signChanges(grid, steps, reading)) || hasSpike(grid, e, reading);
    }

    /** Whether e switches so often between two places of a grid that {@link #on} cannot tell where. */
    public static boolean isCrowded(double[] grid, Expr e, Function<Expr, DoubleUnaryOperator> reading) {
        return of(e).stream()
                .flatMap(change -> RootIsolation.of(change, reading).stream())
                .anyMatch(isolation -> isolation.isCrowded(grid));
    }

    /** Whether e goes much further between two places than at the four around. */
    private static boolean hasSpike(double[] grid, Expr e, Function<Expr, DoubleUnaryOperator> reading) {
        double[] values = Arrays.stream(grid).map(reading.apply(e)).toArray();
        return RootIsolation.of(e, reading).stream()
                .anyMatch(isolation -> IntStream.range(2, grid.length - 3).anyMatch(i -> {
                    DoubleSummaryStatistics near =
                            Arrays.stream(values, i - 1, i + 3).summaryStatistics();
                    double slack = near.getMax() - near.getMin() + 0.1 * Math.abs(values[i]) + 1e-9;
                    return isolation.leaves(
                            new Interval(near.getMin() - slack, near.getMax() + slack), grid[i], grid[i + 1]);
                }));
    }

    private static boolean hasPairWithin(double distance, double[] places) {
        return IntStream.range(1, places.length)
                .mapToDouble(i -> places[i] - places[i - 1])
                .anyMatch(gap -> gap > 1e-9 && gap < distance);
    }

    /** The rising places where any of some functions changes sign, however close together they lie. */
    public static double[] signChanges(
            double[] grid, List<Expr> functions, Function<Expr, DoubleUnaryOperator> reading) {
        return functions.stream()
                .flatMap(change -> SignChanges.on(
                        reading.apply(change),
                        RootIsolation.of(change, reading)
                                .map(isolation -> isolation.refine(grid))
                                .orElse(grid))
                        .stream())
                .mapToDouble(x -> x)
                .sorted()
                .distinct()
                .toArray();
    }
}
