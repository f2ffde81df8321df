package driftlab.figure.chart;

import driftlab.figure.scene.Glyphs;
import driftlab.figure.scene.Shape;
import java.util.List;

/** Lines of text of one size. */
record TextBlock(List<String> lines, double size, int color) {
    static final double SMALL = 12;
    static final double LABEL = 13;
    static final int INK = 0x1A1A1A;

    private static final double LEADING = 1.25;

    static TextBlock of(String text, double size, double room) {
        return new TextBlock(Glyphs.wrapped(text, size, room, 3), size, INK);
    }

    static Shape.Text small(String text, double x, double y, Shape.Anchor anchor) {
        return new Shape.Text(x, y, text, "", SMALL, anchor, false, INK);
    }

    double height() {
        return lines.size() * size * LEADING;
    }

    /** Sets the lines downwards from {@code top}. */
    void set(List<Shape> shapes, double x, double top, Shape.Anchor anchor) {
        for (int i = 0; i < lines.size(); i++) {
            shapes.add(new Shape.Text(x, top + baseline(i), lines.get(i), "", size, anchor, false, color));
        }
    }

    /** Sets the lines to be read upwards, rightwards from {@code left}. */
    void setUpright(List<Shape> shapes, double left, double middle) {
        for (int i = 0; i < lines.size(); i++) {
            shapes.add(new Shape.Text(
                    left + baseline(i), middle, lines.get(i), "", size, Shape.Anchor.MIDDLE, true, color));
        }
    }

    private double baseline(int line) {
        return size * (0.95 + LEADING * line);
    }
}
