package driftlab.data;

import driftlab.support.Course;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts rows into blocks that may be taken as independent. Neighbours in time are often alike, so a block is a run of
 * rows in the file's order (Carlstein 1986). The order of a sorted file says nothing, and its rows are dealt out in turn.
 */
public record RowBlocks(int rows, int count, boolean dealt) {

    public static RowBlocks of(List<double[]> columns) {
        int rows = columns.get(0).length;
        int count = Math.min(rows, Math.max(100, Math.min(400, (int) Math.sqrt(rows))));
        return new RowBlocks(
                rows,
                count,
                columns.stream().anyMatch(column -> Course.of(column).runsOneWay()));
    }

    public int of(int row) {
        return dealt ? row % count : (int) ((long) row * count / rows);
    }

    /** The variance of the sum of one value from each row. */
    public double varianceOfSum(double[] values) {
        double mean = Arrays.stream(values).sum() / rows;
        double[] sums = new double[count];
        for (int row = 0; row < rows; row++) {
            sums[of(row)] += values[row] - mean;
        }
        return Arrays.stream(sums).map(sum -> sum * sum).sum() * count / Math.max(1, count - 1);
    }
}
