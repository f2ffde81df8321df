package driftlab.figure.chart;

import driftlab.figure.scene.Dash;
import driftlab.figure.scene.Marker;

/**
 * How a mark is drawn.
 *
 * @param label its entry in the legend, if not empty; marks with one label share the entry
 * @param shade a value on the colour bar that takes the place of the colour; NaN for none
 * @param size the width of a line or the diameter of a marker; 0 to have it chosen
 */
public record MarkStyle(String label, int color, double shade, Marker marker, Dash dash, double size) {
    public static MarkStyle of(String label, int color) {
        return new MarkStyle(label, color, Double.NaN, Marker.CIRCLE, Dash.SOLID, 0);
    }

    public MarkStyle labelled(String other) {
        return new MarkStyle(other, color, shade, marker, dash, size);
    }

    public MarkStyle colored(int other) {
        return new MarkStyle(label, other, Double.NaN, marker, dash, size);
    }

    public MarkStyle shaded(double value) {
        return new MarkStyle(label, color, value, marker, dash, size);
    }

    public MarkStyle with(Marker other) {
        return new MarkStyle(label, color, shade, other, dash, size);
    }

    public MarkStyle with(Dash other) {
        return new MarkStyle(label, color, shade, marker, other, size);
    }

    public MarkStyle sized(double other) {
        return new MarkStyle(label, color, shade, marker, dash, other);
    }

    double sizeOr(double usual) {
        return size > 0 ? size : usual;
    }
}
