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
public record Look(String label, int color, double shade, Marker marker, Dash dash, double size) {
    public static Look of(String label, int color) {
        return new Look(label, color, Double.NaN, Marker.CIRCLE, Dash.SOLID, 0);
    }

    public Look labelled(String other) {
        return new Look(other, color, shade, marker, dash, size);
    }

    public Look colored(int other) {
        return new Look(label, other, Double.NaN, marker, dash, size);
    }

    public Look shaded(double value) {
        return new Look(label, color, value, marker, dash, size);
    }

    public Look with(Marker other) {
        return new Look(label, color, shade, other, dash, size);
    }

    public Look with(Dash other) {
        return new Look(label, color, shade, marker, other, size);
    }

    public Look sized(double other) {
        return new Look(label, color, shade, marker, dash, other);
    }

    double sizeOr(double usual) {
        return size > 0 ? size : usual;
    }
}
