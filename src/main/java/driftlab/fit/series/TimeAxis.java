package driftlab.fit.series;

import driftlab.data.read.ColumnKind;

/**
 * How the model's time relates to the dates or clock times of the data.
 *
 * @param origin the serial date of the time 0, on the clock of the first row
 * @param unit in days
 */
public record TimeAxis(String label, ColumnKind kind, double origin, double unit) {
    /** A time as the data have it. */
    public double shown(double time) {
        return kind.isTime() ? origin + time * unit : time;
    }
}
