package driftlab.figure.chart;

import driftlab.figure.scene.Glyphs;
import driftlab.figure.scene.Shape;
import java.util.List;

/** Draws text and arrows. One that reaches beyond the axes is left out, and counted like any hidden value. */
record AnnotationPainter(PlotArea area, List<Shape> shapes) {
    private static final double GAP = 5;
    private static final double HEAD = 8;

    void label(Mark.Label mark) {
        if (area.shows(mark.x(), mark.y())) {
            TextBlock text = new TextBlock(
                    mark.text().lines().toList(), TextBlock.SMALL, mark.look().color());
            double width = text.lines().stream()
                    .mapToDouble(line -> Glyphs.width(line, text.size()))
                    .max()
                    .orElse(0);
            double before = width * mark.anchor().ordinal() / 2;
            double x = area.x(mark.x()) + GAP * (1 - mark.anchor().ordinal());
            // Text that would cross the frame moves inside it.
            text.set(
                    shapes,
                    Math.max(area.left() + 2 + before, Math.min(area.right() - 2 - width + before, x)),
                    Math.max(area.top(), Math.min(area.bottom() - text.height(), area.y(mark.y()) - text.height() / 2)),
                    mark.anchor());
        }
    }

    void arrow(Mark.Arrow mark) {
        double x = area.x(mark.toX());
        double y = area.y(mark.toY());
        double length = StrictMath.hypot(x - area.x(mark.x()), y - area.y(mark.y()));
        if (area.shows(mark.x(), mark.y()) && area.shows(mark.toX(), mark.toY()) && length > 0) {
            double head = Math.min(HEAD, 0.7 * length) / length;
            double dx = head * (x - area.x(mark.x()));
            double dy = head * (y - area.y(mark.y()));
            shapes.add(Shape.Stroke.solid(
                    List.of(new double[] {area.x(mark.x()), area.y(mark.y()), x - dx, y - dy}),
                    mark.look().color(),
                    mark.look().sizeOr(1.2)));
            shapes.add(new Shape.Fill(
                    List.of(new double[] {
                        x, y, x - dx - 0.4 * dy, y - dy + 0.4 * dx, x - dx + 0.4 * dy, y - dy - 0.4 * dx
                    }),
                    mark.look().color(),
                    1));
        }
    }
}
