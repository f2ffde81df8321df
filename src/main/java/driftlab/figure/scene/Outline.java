package driftlab.figure.scene;

import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;

/**
 * A shape as an outline, which is all that PNG and PDF need to know.
 *
 * @param width that of the line along the outline; 0 to fill it
 */
record Outline(Path2D outline, int color, double opacity, double width, double[] dashes) {
    static List<Outline> of(Scene scene) {
        Typeface face = new Typeface();
        return scene.shapes().stream().map(shape -> of(shape, face)).toList();
    }

    private static Outline of(Shape shape, Typeface face) {
        Path2D outline = new Path2D.Double();
        if (shape instanceof Shape.Stroke stroke) {
            stroke.runs().forEach(run -> append(outline, run, false));
            return new Outline(
                    outline, stroke.color(), 1, stroke.width(), stroke.dash().lengths(stroke.width()));
        }
        if (shape instanceof Shape.Fill fill) {
            fill.polygons().forEach(polygon -> append(outline, polygon, true));
            return new Outline(outline, fill.color(), fill.opacity(), 0, new double[0]);
        }
        if (shape instanceof Shape.Dots dots) {
            double r = dots.radius();
            for (int i = 0; i < dots.centres().length; i += 2) {
                double x = dots.centres()[i];
                double y = dots.centres()[i + 1];
                if (dots.marker() == Marker.CIRCLE) {
                    outline.append(new Ellipse2D.Double(x - r, y - r, 2 * r, 2 * r), false);
                } else {
                    append(outline, dots.marker().corners(x, y, r), true);
                }
            }
            return new Outline(outline, dots.color(), 1, 0, new double[0]);
        }
        Shape.Text text = (Shape.Text) shape;
        return new Outline(face.outline(text), text.color(), 1, 0, new double[0]);
    }

    private static void append(Path2D outline, double[] places, boolean closed) {
        outline.moveTo(places[0], places[1]);
        for (int i = 2; i < places.length; i += 2) {
            outline.lineTo(places[i], places[i + 1]);
        }
        if (closed) {
            outline.closePath();
        }
    }
}
