package driftlab.fit.filter;

import driftlab.boundary.BoundaryCondition;
import driftlab.equation.Side;
import driftlab.support.Sorted;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The transition density of one state from Kolmogorov's backward equation, on ever finer grids about the two values. It
 * takes bounds, switches and noise that depends on the time. Steps are those of Crank and Nicolson, after an implicit start
 * (Rannacher 1984). On a bound that absorbs, the result is a probability.
 */
final class BackwardEquation {
    private static final int MOST_CELLS = 400;
    private static final int FINEST = 32;
    private static final double MOST_WORK = 2e6;

    private final ScalarCoefficients equation;
    private final double x;
    private final double y;
    private final double[] pieces;
    private final double[] samples;
    private final double gap;

    /** {@code pieces} are the two times, with those between at which the equation switches. */
    BackwardEquation(ScalarCoefficients equation, double x, double y, double[] pieces) {
        this.equation = equation;
        this.x = x;
        this.y = y;
        this.pieces = pieces;
        gap = pieces[pieces.length - 1] - pieces[0];
        samples = equation.isSteady
                ? new double[] {pieces[0]}
                : Vectors.of(
                        3 * (pieces.length - 1),
                        n -> pieces[n / 3] + (n % 3 + 0.5) / 3 * (pieces[n / 3 + 1] - pieces[n / 3]));
    }

    LogDensity solve(double tolerance) {
        if (absorbs(x)) {
            return x == y ? new LogDensity(0, 0) : LogDensity.IMPOSSIBLE;
        }
        if (!absorbs(y) && !(equation.variance(y, pieces[pieces.length - 1] - 1e-9 * gap) > 0)) {
            return LogDensity.IMPOSSIBLE;
        }
        List<Double> below = nodes(-1);
        List<Double> above = nodes(1);
        if (below.size() > MOST_CELLS || above.size() > MOST_CELLS) {
            return LogDensity.UNKNOWN;
        }
        Collections.reverse(below);
        double[] coarse = Vectors.of(
                Stream.of(below, List.of(y), above).flatMap(List::stream).toList());
        int steps = 4 + Math.abs(Sorted.floor(coarse, x) - below.size());
        Romberg table = new Romberg();
        LogDensity best = LogDensity.UNKNOWN;
        for (int parts = 1;
                parts <= FINEST
                        && (double) parts * parts * coarse.length * steps < MOST_WORK
                        && best.error() > tolerance;
                parts *= 2) {
            table.add(onGrid(coarse, below.size(), parts, steps));
            best = table.orders() > 2 ? best.orBetter(table.best()) : best;
        }
        return best;
    }

    /** Those on one side of y, as far as a path from x to y may go. */
    private List<Double> nodes(int side) {
        double bound = side < 0 ? equation.low : equation.high;
        List<Double> nodes = new ArrayList<>();
        double place = y;
        double travel = 0;
        double deviations = 0;
        double climb = 0;
        while (place != bound && nodes.size() <= MOST_CELLS && deviations < 6 && climb < 24) {
            double width = width(place);
            // A look too close to a bound with an infinite drift would shrink the cells without end.
            double ahead = place + side * Math.min(width, Math.abs(bound - place)) / 2;
            width = nodes.isEmpty() ? width : Math.min(width, width(ahead) * 1.5);
            double next = Math.abs(bound - place) < 1.5 * width ? bound : place + side * width;
            if (side * (place - x) > 0) {
                double outward = greatest(time -> side * equation.drift(next, time));
                double variance = greatest(time -> equation.variance(next, time));
                travel += outward > 0 ? width / outward : gap;
                deviations += travel > gap ? width / Math.sqrt(variance * gap) : 0;
                climb = Math.max(0, climb - 2 * outward * width / variance);
            }
            place = next;
            nodes.add(place);
        }
        return nodes;
    }

    private double greatest(DoubleUnaryOperator ofTime) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (double time : samples) {
            greatest = Math.max(greatest, ofTime.applyAsDouble(time));
        }
        return greatest;
    }

    /** A cell is narrow beside the spread of a transition, the reach of the drift, and the way from y to a singular bound. */
    private double width(double at) {
        double place = at == y && absorbs(y) && !(equation.variance(y, pieces[0]) > 0) ? y + (x - y) / 64 : at;
        double variance = 0;
        for (double time : samples) {
            variance += equation.variance(place, time) / samples.length;
        }
        double width = Math.min(
                Math.sqrt(variance * gap) / 2, variance / greatest(time -> Math.abs(equation.drift(place, time))));
        for (double bound : new double[] {equation.low, equation.high}) {
            double ofY = y == bound ? Math.abs(x - y) / 16 : Math.abs(y - bound);
            boolean isSingular = Double.isFinite(bound) && !(equation.variance(bound, samples[0]) > 0);
            width = isSingular || (at == y && y != bound)
                    ? Math.min(width, Math.max(Math.abs(place - bound), ofY) / (isSingular ? 3 : 1))
                    : width;
        }
        return width;
    }

    private boolean absorbs(double place) {
        Side side = place == equation.low ? Side.LOWER : Side.UPPER;
        return (place == equation.low || place == equation.high)
                && (BoundaryCondition.of(equation.forms.state(), side).absorbs()
                        || greatest(time -> Math.abs(equation.drift(place, time)) + equation.variance(place, time))
                                == 0);
    }

    private double onGrid(double[] coarse, int placeOfY, int parts, int steps) {
        int size = (coarse.length - 1) * parts + 1;
        double[] nodes = Vectors.of(
                size,
                n -> n % parts == 0
                        ? coarse[n / parts]
                        : coarse[n / parts] + (coarse[n / parts + 1] - coarse[n / parts]) * (n % parts) / parts);
        int target = placeOfY * parts;
        double[] values = new double[size];
        values[target] = absorbs(y) ? 1 : 2 / (nodes[Math.min(size - 1, target + 1)] - nodes[Math.max(0, target - 1)]);
        double[] down = new double[size];
        double[] up = new double[size];
        double[] pivots = new double[size];
        double[] solved = new double[size];
        int taken = 0;
        for (int piece = pieces.length - 1; piece > 0; piece--) {
            double length = pieces[piece] - pieces[piece - 1];
            int count = parts * (int) Math.ceil(steps * length / gap);
            for (int n = 0; n < count; n++, taken++) {
                if (n == 0 || !equation.isSteady) {
                    factor(nodes, pieces[piece] - (n + 0.5) * length / count, length / count / 2, down, up, pivots);
                }
                solve(down, up, pivots, values, solved);
                if (taken < 2) {
                    solve(down, up, pivots, solved, values);
                } else {
                    for (int i = 0; i < size; i++) {
                        values[i] = 2 * solved[i] - values[i];
                    }
                }
            }
        }
        return logAtStart(nodes, values);
    }

    /** Writes the generator's rates times half a step, and the inverse pivots of the identity less that. */
    private void factor(double[] nodes, double time, double half, double[] down, double[] up, double[] pivots) {
        int end = nodes.length - 1;
        for (int i = 1; i < end; i++) {
            double before = nodes[i] - nodes[i - 1];
            double after = nodes[i + 1] - nodes[i];
            double drift = equation.drift(nodes[i], time);
            double variance = equation.variance(nodes[i], time);
            down[i] = half * (variance - drift * after) / (before * (before + after));
            up[i] = half * (variance + drift * before) / (after * (before + after));
        }
        up[0] = nodes[0] == equation.low ? half * rateFromBound(nodes[0], nodes[1], time) : 0;
        down[end] = nodes[end] == equation.high ? half * rateFromBound(nodes[end], nodes[end - 1], time) : 0;
        for (int i = 0; i <= end; i++) {
            pivots[i] = 1 / (1 + down[i] + up[i] - (i == 0 ? 0 : down[i] * up[i - 1] * pivots[i - 1]));
        }
    }

    private double rateFromBound(double bound, double inner, double time) {
        double width = inner - bound;
        double variance = equation.variance(bound, time);
        double drift = equation.drift(bound, time);
        // An infinite drift is read in the middle of the cell.
        double rate = variance / (width * width)
                + (Double.isFinite(drift) ? drift : equation.drift(bound + width / 2, time)) / width;
        return absorbs(bound) ? 0 : Math.max(0, rate);
    }

    private static void solve(double[] down, double[] up, double[] pivots, double[] right, double[] result) {
        double carried = 0;
        for (int i = 0; i < right.length; i++) {
            carried = (right[i] + down[i] * carried) * pivots[i];
            result[i] = carried;
        }
        for (int i = right.length - 2; i >= 0; i--) {
            result[i] += up[i] * pivots[i] * result[i + 1];
        }
    }

    /** By Lagrange's interpolation: of the logarithm, unless a bound that absorbs is near. */
    private double logAtStart(double[] nodes, double[] values) {
        int count = Math.min(6, nodes.length);
        int first = Math.max(0, Math.min(nodes.length - count, Sorted.floor(nodes, x) - 2));
        boolean isPositive = IntStream.range(first, first + count).allMatch(i -> values[i] > 0);
        double sum = 0;
        for (int i = first; i < first + count; i++) {
            double term = isPositive ? StrictMath.log(values[i]) : values[i];
            for (int j = first; j < first + count; j++) {
                term *= i == j ? 1 : (x - nodes[j]) / (nodes[i] - nodes[j]);
            }
            sum += term;
        }
        return isPositive ? sum : StrictMath.log(sum);
    }
}
