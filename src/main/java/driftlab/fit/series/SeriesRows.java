package driftlab.fit.series;

import driftlab.support.Decimals;
import driftlab.support.Vectors;

/**
 * The rows of one series.
 *
 * @param label its value in the column of {@code by:}, or empty
 * @param rows their places in the data set
 * @param start when its paths start, in the model's time, which the {@code times} are in too
 */
public record SeriesRows(String label, int[] rows, double start, double[] times) {
    /** One row in so many is held out, from the end. */
    private static final int HELD_OUT_PART = 5;

    private static final int MOST_FORECASTS = 60;

    public int firstHeldOut() {
        return rows.length - rows.length / HELD_OUT_PART;
    }

    /** Even steps beyond the last row, for as long as the part that is held out. */
    public double[] forecastTimes() {
        double end = times[times.length - 1];
        int rowsAhead = Math.max(1, times.length / HELD_OUT_PART);
        double gap = times.length > 1 ? (end - times[0]) / (times.length - 1) : end - start;
        int count = gap > 0 ? Math.min(MOST_FORECASTS, rowsAhead) : 0;
        return Vectors.of(count, n -> Decimals.round(end + gap * rowsAhead * (n + 1) / count, 15));
    }

    public double[] pick(double[] ofData) {
        return Vectors.of(rows.length, n -> ofData[rows[n]]);
    }
}
