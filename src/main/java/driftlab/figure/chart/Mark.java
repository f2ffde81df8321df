package driftlab.figure.chart;

/**
 * Numbers and how to draw them. A value that is not finite leaves a gap. A mark with no values still has its entry in
 * the legend.
 */
public sealed interface Mark {
    Look look();

    /** Markers. The shades are empty, or give each its value on the colour bar. */
    record Points(double[] x, double[] y, double[] shades, Look look) implements Mark {
        public Points(double[] x, double[] y, Look look) {
            this(x, y, new double[0], look);
        }
    }

    /**
     * A line through the values in their order, with shades as for points.
     *
     * @param stepped whether it starts from 0 and stays level between values
     */
    record Line(double[] x, double[] y, double[] shades, boolean stepped, Look look) implements Mark {
        public Line(double[] x, double[] y, Look look) {
            this(x, y, new double[0], false, look);
        }
    }

    /** Error bars, each across the other axis at one place. */
    record Whiskers(boolean vertical, double[] at, double[] low, double[] high, Look look) implements Mark {}

    /** The area between two lines. */
    record Band(double[] x, double[] low, double[] high, Look look) implements Mark {}

    /** A histogram, with one more edge than heights. */
    record Bars(double[] edges, double[] heights, Look look) implements Mark {}

    /**
     * A grid about rising centres, with x running fastest through the values.
     *
     * @param shaded whether the values are on the colour bar; if not, each cell that has one takes the look's colour
     */
    record Cells(double[] x, double[] y, double[] values, boolean shaded, Look look) implements Mark {}

    /** A line right across the chart. */
    record Rule(boolean vertical, double[] at, Look look) implements Mark {}
}
