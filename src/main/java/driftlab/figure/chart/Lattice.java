package driftlab.figure.chart;

import driftlab.support.Sorted;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Places that lie on a grid.
 *
 * @param cells for each place, its cell with x running fastest; -1 if it has none
 */
public record Lattice(double[] x, double[] y, int[] cells) {
    /** Finds the grid, if the places fill at least half of one, with at most one place to a cell. */
    public static Optional<Lattice> of(double[] x, Axis xAxis, double[] y, Axis yAxis) {
        double[] columns = Sorted.distinct(x, xAxis::admits);
        double[] rows = Sorted.distinct(y, yAxis::admits);
        if (columns.length < 2 || rows.length < 2 || (double) columns.length * rows.length > 2.0 * x.length) {
            return Optional.empty();
        }
        int[] cells = new int[x.length];
        BitSet taken = new BitSet();
        for (int i = 0; i < x.length; i++) {
            boolean placed = xAxis.admits(x[i]) && yAxis.admits(y[i]);
            cells[i] = placed
                    ? Arrays.binarySearch(rows, y[i] + 0.0) * columns.length + Arrays.binarySearch(columns, x[i] + 0.0)
                    : -1;
            if (placed) {
                if (taken.get(cells[i])) {
                    return Optional.empty();
                }
                taken.set(cells[i]);
            }
        }
        return Optional.of(new Lattice(columns, rows, cells));
    }

    /** The cells that hold one value for each place. */
    public Mark.Cells filled(double[] values, boolean shaded, MarkStyle look) {
        double[] grid = new double[x.length * y.length];
        Arrays.fill(grid, Double.NaN);
        for (int i = 0; i < cells.length; i++) {
            if (cells[i] >= 0) {
                grid[cells[i]] = values[i];
            }
        }
        return new Mark.Cells(x, y, grid, shaded, look);
    }
}
