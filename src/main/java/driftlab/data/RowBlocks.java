package driftlab.data;

import driftlab.support.Monotonicity;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts rows into blocks that may be taken as independent. Neighbours in time are often alike, so a block is a run of
 * rows in the file's order (Carlstein 1986). The order of a sorted file says nothing, and its rows are dealt out in turn.
 */
public record RowBlocks(int rows, int count, boolean dealt) {

    /** Blocks are never made fewer than this. */
    private static final int FEWEST = 8;

    public static RowBlocks of(List<double[]> columns) {
        int rows = columns.get(0).length;
        int count = Math.min(rows, Math.max(100, Math.min(400, (int) Math.sqrt(rows))));
        return new RowBlocks(
                rows,
                count,
                columns.stream().anyMatch(column -> Monotonicity.of(column).runsOneWay()));
    }

    public int of(int row) {
        return dealt ? row % count : (int) ((long) row * count / rows);
    }

    /**
     * These blocks, or longer ones if the sums of a value over neighbouring blocks are plainly alike. They are then
     * doubled until that no longer shows, and once more for what cannot be seen (after Fishman 1978).
     */
    public RowBlocks lengthened(double[] values) {
        RowBlocks blocks = this;
        while (!dealt && blocks.count > FEWEST && blocks.neighboursAreAlike(values, blocks.count == count ? 3 : 1.5)) {
            blocks = blocks.doubled();
        }
        return blocks.count == count ? this : blocks.doubled();
    }

    /** The variance of the sum of one value from each row. With few blocks it is raised, so that 1.96 stands for Student's t. */
    public double varianceOfSum(double[] values) {
        RowBlocks blocks = lengthened(values);
        double variance =
                Arrays.stream(blocks.sums(values)).map(sum -> sum * sum).sum()
                        * blocks.count
                        / Math.max(1, blocks.count - 1);
        return blocks.count == count ? variance : variance * blocks.widening() * blocks.widening();
    }

    /** Student's 97.5% quantile over the normal one, for so many blocks (Abramowitz and Stegun, formula 26.7.5). */
    private double widening() {
        double freedom = count - 1.0;
        return 1 + 1.2104 / freedom + 1.4401 / (freedom * freedom);
    }

    private RowBlocks doubled() {
        return new RowBlocks(rows, Math.max(Math.min(FEWEST, count), count / 2), dealt);
    }

    /** Whether their correlation is more than so many standard errors. */
    private boolean neighboursAreAlike(double[] values, double errors) {
        double[] sums = sums(values);
        double products = IntStream.range(1, count)
                .mapToDouble(i -> sums[i - 1] * sums[i])
                .sum();
        return products
                > errors
                        / Math.sqrt(count)
                        * Arrays.stream(sums).map(sum -> sum * sum).sum();
    }

    /** The sum of each block's deviations from the mean. */
    private double[] sums(double[] values) {
        double mean = Arrays.stream(values).sum() / rows;
        double[] sums = new double[count];
        for (int row = 0; row < rows; row++) {
            sums[of(row)] += values[row] - mean;
        }
        return sums;
    }
}
