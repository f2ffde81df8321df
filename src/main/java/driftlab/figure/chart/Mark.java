package driftlab.figure.chart;

import driftlab.figure.scene.Shape;
import java.util.List;
import java.util.stream.Stream;

/**
 * Numbers and how to draw them. A value that is not finite leaves a gap. A mark with no values still has its entry in
 * the legend.
 */
public sealed interface Mark {
    MarkStyle look();

    /** Places, as their x and their y. */
    record Trace(double[] x, double[] y) {}

    /** The places that it is drawn through. Bars, cells and rules have none. */
    default List<Trace> traces() {
        if (this instanceof Points points) {
            return List.of(new Trace(points.x(), points.y()));
        }
        if (this instanceof Label label) {
            return List.of(new Trace(new double[] {label.x()}, new double[] {label.y()}));
        }
        if (this instanceof Arrow arrow) {
            return List.of(new Trace(new double[] {arrow.x(), arrow.toX()}, new double[] {arrow.y(), arrow.toY()}));
        }
        if (this instanceof Line line) {
            return List.of(new Trace(line.x(), line.y()));
        }
        if (this instanceof Band band) {
            return List.of(new Trace(band.x(), band.low()), new Trace(band.x(), band.high()));
        }
        if (this instanceof Whiskers bars) {
            return Stream.of(bars.low(), bars.high())
                    .map(ends -> bars.vertical() ? new Trace(bars.at(), ends) : new Trace(ends, bars.at()))
                    .toList();
        }
        return List.of();
    }

    /** Markers. The shades are empty, or give each its value on the colour bar. */
    record Points(double[] x, double[] y, double[] shades, MarkStyle look) implements Mark {
        public Points(double[] x, double[] y, MarkStyle look) {
            this(x, y, new double[0], look);
        }
    }

    /**
     * A line through the values in their order, with shades as for points.
     *
     * @param stepped whether it starts from 0 and stays level between values
     */
    record Line(double[] x, double[] y, double[] shades, boolean stepped, MarkStyle look) implements Mark {
        public Line(double[] x, double[] y, MarkStyle look) {
            this(x, y, new double[0], false, look);
        }
    }

    /** Error bars, each across the other axis at one place. */
    record Whiskers(boolean vertical, double[] at, double[] low, double[] high, MarkStyle look) implements Mark {}

    /** The area between two lines. */
    record Band(double[] x, double[] low, double[] high, MarkStyle look) implements Mark {}

    /** A histogram, with one more edge than heights. */
    record Bars(double[] edges, double[] heights, MarkStyle look) implements Mark {}

    /**
     * A grid about rising centres, with x running fastest through the values.
     *
     * @param shaded whether the values are on the colour bar; if not, each cell that has one takes the look's colour
     */
    record Cells(double[] x, double[] y, double[] values, boolean shaded, MarkStyle look) implements Mark {}

    /** Text beside a place, or centred on it. */
    record Label(double x, double y, String text, Shape.Anchor anchor, MarkStyle look) implements Mark {}

    record Arrow(double x, double y, double toX, double toY, MarkStyle look) implements Mark {}

    /** A line right across the chart. */
    record Rule(boolean vertical, double[] at, MarkStyle look) implements Mark {}
}
