package driftlab.fit.series;

import driftlab.data.read.ColumnKind;

/**
 * How the model's time relates to the dates or clock times of the data.
 *
 * @param origin the serial date of the time 0, on the clock of the first row
 * @param unit in days
 * @param written the time of each row of the data, as they have it
 */
public record TimeAxis(String label, ColumnKind kind, double origin, double unit, double[] written) {
    /** A time as the data have it. */
    public double shown(double time) {
        return kind.isTime() ? origin + time * unit : time;
    }
}
