package driftlab.fit;

import driftlab.support.Sorted;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The inputs at which laws are computed, and the cell between such knots in which each row lies.
 *
 * @param axes the knots along each input, rising; each is a value that some row has, the extremes among them
 * @param distinct every value of each input, rising
 * @param readers how many rows read each knot
 * @param real whether some row lies at each knot. With two inputs or more, the model need not hold at the others.
 */
record InputGrid(
        Observations rows,
        List<double[]> distinct,
        List<double[]> axes,
        List<double[]> knots,
        int[] readers,
        BitSet real,
        List<Cell> cells) {
    static final int MOST_INPUTS = 4;
    private static final int ROUGH_KNOTS = 14;
    private static final int ROWS_IN_A_CELL = 4096;

    /** Rows that lie between the same knots, with the weight of each knot in each row. */
    record Cell(int[] knots, int[] rows, double[][] weights) {}

    /** Knots spread half by the rows and half by the range. */
    static InputGrid rough(Observations rows) {
        int inputs = rows.inputs().size();
        List<double[]> distinct = rows.inputs().stream().map(Sorted::distinct).toList();
        if (inputs > MOST_INPUTS || rows.hasAtMost(Math.max(ROUGH_KNOTS, inputs > 1 ? 40 : 0))) {
            return of(rows, distinct, distinct);
        }
        int steps = inputs == 1 ? ROUGH_KNOTS / 2 : inputs == 2 ? 3 : 1;
        List<double[]> axes = new ArrayList<>();
        for (double[] values : distinct) {
            double[] sorted = rows.inputs().get(axes.size()).clone();
            Arrays.sort(sorted);
            double span = values[values.length - 1] - values[0];
            axes.add(Sorted.distinct(IntStream.rangeClosed(0, steps)
                    .mapToObj(i -> DoubleStream.of(
                            sorted[(int) ((sorted.length - 1L) * i / steps)],
                            nearest(values, values[0] + span * i / steps)))
                    .flatMapToDouble(pair -> pair)
                    .toArray()));
        }
        return of(rows, distinct, axes);
    }

    /** A law for each row. */
    InputGrid exact() {
        return of(rows, distinct, distinct);
    }

    boolean isExact() {
        return cells.stream().allMatch(cell -> cell.knots.length == 1);
    }

    /** With one more knot in each of the chosen intervals of an axis, if any row lies inside. */
    InputGrid split(int axis, IntPredicate chosen) {
        double[] old = axes.get(axis);
        DoubleStream added = IntStream.range(0, old.length - 1)
                .filter(chosen)
                .mapToDouble(i -> nearest(distinct.get(axis), old[i] / 2 + old[i + 1] / 2));
        List<double[]> finer = new ArrayList<>(axes);
        finer.set(axis, Sorted.merged(old, added.toArray()));
        return finer.get(axis).length == old.length ? this : of(rows, distinct, finer);
    }

    /** The index of the last knot of an axis that is not above a row's input. */
    int interval(int axis, int row) {
        return Sorted.floor(axes.get(axis), rows.inputs().get(axis)[row]);
    }

    private static double nearest(double[] rising, double value) {
        int i = Sorted.floor(rising, value);
        return i + 1 < rising.length && rising[i + 1] - value < value - rising[i] ? rising[i + 1] : rising[i];
    }

    private static InputGrid of(Observations rows, List<double[]> distinct, List<double[]> axes) {
        // Along each axis a row is at 2 i if on knot i, and at 2 i + 1 if between that and the next.
        Map<List<Integer>, IntStream.Builder> byPlace = new LinkedHashMap<>();
        for (int row = 0; row < rows.size(); row++) {
            List<Integer> place = new ArrayList<>(axes.size());
            for (double[] axis : axes) {
                double value = rows.inputs().get(place.size())[row];
                int i = Sorted.floor(axis, value);
                place.add(2 * i + (axis[i] == value ? 0 : 1));
            }
            byPlace.computeIfAbsent(place, key -> IntStream.builder()).add(row);
        }
        Map<List<Double>, Integer> knots = new LinkedHashMap<>();
        List<Cell> cells = new ArrayList<>();
        byPlace.forEach((place, members) -> {
            int[] all = members.build().toArray();
            for (int first = 0; first < all.length; first += ROWS_IN_A_CELL) {
                cells.add(cell(
                        place,
                        Arrays.copyOfRange(all, first, Math.min(all.length, first + ROWS_IN_A_CELL)),
                        rows,
                        axes,
                        knots));
            }
        });
        int[] readers = new int[knots.size()];
        BitSet real = new BitSet();
        for (Cell cell : cells) {
            Arrays.stream(cell.knots).forEach(knot -> readers[knot] += cell.rows.length);
            real.set(cell.knots[0], real.get(cell.knots[0]) || cell.knots.length == 1);
        }
        List<double[]> places =
                knots.keySet().stream().map(knot -> Vectors.of(knot)).toList();
        return new InputGrid(rows, distinct, axes, places, readers, real, cells);
    }

    private static Cell cell(
            List<Integer> place,
            int[] members,
            Observations rows,
            List<double[]> axes,
            Map<List<Double>, Integer> knots) {
        int[] corners = new int[1 << place.stream().filter(p -> p % 2 == 1).count()];
        double[][] weights = new double[corners.length][members.length];
        for (int corner = 0; corner < corners.length; corner++) {
            Arrays.fill(weights[corner], 1);
            List<Double> knot = new ArrayList<>();
            int sides = corner;
            for (int a = 0; a < axes.size(); a++) {
                double[] axis = axes.get(a);
                int i = place.get(a) / 2;
                boolean between = place.get(a) % 2 == 1;
                boolean upper = between && sides % 2 == 1;
                for (int m = 0; between && m < members.length; m++) {
                    double share = (rows.inputs().get(a)[members[m]] - axis[i]) / (axis[i + 1] - axis[i]);
                    weights[corner][m] *= upper ? share : 1 - share;
                }
                knot.add(axis[upper ? i + 1 : i]);
                sides = between ? sides / 2 : sides;
            }
            corners[corner] = knots.computeIfAbsent(knot, key -> knots.size());
        }
        return new Cell(corners, members, weights);
    }
}
