package driftlab.figure.chart;

import driftlab.figure.scene.Shape;
import java.util.ArrayList;
import java.util.List;

/** The key to shades, at the right of a chart. */
final class ColorBar {
    private static final double GAP = 12;
    private static final double WIDTH = 12;

    private final Scale scale;
    private final List<Tick> ticks;
    private final TextBlock label;

    ColorBar(Scale scale, String label, double height) {
        this.scale = scale;
        ticks = Ticks.of(scale, height, false);
        this.label = TextBlock.of(label, TextBlock.LABEL, height);
    }

    double width() {
        return labelOffset() + label.height() + 8;
    }

    private double labelOffset() {
        return GAP + WIDTH + 6 + Tick.widest(ticks) + 4;
    }

    void draw(List<Shape> shapes, PlotArea area) {
        double left = area.right() + GAP;
        double right = left + WIDTH;
        double stepHeight = area.height() / Colors.SHADES;
        for (int step = 0; step < Colors.SHADES; step++) {
            double foot = area.bottom() - step * stepHeight;
            double head = Math.max(area.top(), foot - stepHeight - 1);
            shapes.add(new Shape.Fill(List.of(Shape.Fill.box(left, head, right, foot)), Colors.ofStep(step), 1));
        }
        List<double[]> lines = new ArrayList<>();
        lines.add(Panel.outline(left, area.top(), right, area.bottom()));
        for (Tick tick : ticks) {
            double y = area.bottom() - area.height() * scale.share(tick.value());
            lines.add(new double[] {right, y, right + (tick.isMinor() ? 2 : 3.5), y});
            if (!tick.isMinor()) {
                shapes.add(tick.at(right + 6, y + 4.2, Shape.Anchor.START));
            }
        }
        shapes.add(Shape.Stroke.solid(lines, TextBlock.INK, 0.8));
        label.setUpright(shapes, area.right() + labelOffset(), area.top() + area.height() / 2);
    }
}
