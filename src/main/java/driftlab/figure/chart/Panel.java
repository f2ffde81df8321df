package driftlab.figure.chart;

import driftlab.figure.scene.Shape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One chart in its cell of a sheet: how much room it needs about its data, and its drawing. */
final class Panel {
    private static final double TICK = 4;
    private static final int GRID = 0xEBEBEB;

    /** What a chart leaves to its neighbours or to the sheet. */
    record Duties(boolean xLabel, boolean yLabel, boolean colorBar, boolean legend) {}

    private final Chart chart;
    private final Scales scales;
    private final double room;
    private final List<Tick> xTicks;
    private final List<Tick> yTicks;
    private final TextBlock title;
    private final TextBlock xLabel;
    private final TextBlock yLabel;
    private final Legend legend;
    private final @Nullable ColorBar bar;

    /** The width and height are those that the data will have, or a little less. */
    Panel(Chart chart, Scales scales, Duties duties, double width, double height) {
        this.chart = chart;
        this.scales = scales;
        room = width + 24;
        xTicks = Ticks.of(scales.x(), width, true);
        yTicks = Ticks.of(scales.y(), height, false);
        title = TextBlock.of(chart.title(), TextBlock.LABEL, room);
        xLabel = TextBlock.of(duties.xLabel() ? chart.x().label() : "", TextBlock.LABEL, room);
        yLabel = TextBlock.of(duties.yLabel() ? chart.y().label() : "", TextBlock.LABEL, height + 12);
        legend = new Legend(duties.legend() ? List.of(chart) : List.of());
        bar = duties.colorBar() && scales.shade() != null
                ? new ColorBar(scales.shade(), chart.shade().label(), height)
                : null;
    }

    double left() {
        double overhang = xTicks.isEmpty() ? 0 : xTicks.get(0).width() / 2;
        return Math.max(overhang, yLabel.height() + 6 + Tick.widest(yTicks) + TICK + 3) + 4;
    }

    double right() {
        double overhang = 0;
        for (Tick tick : xTicks) {
            overhang = Math.max(overhang, tick.width() / 2 - (1 - scales.x().share(tick.value())) * (room - 24));
        }
        return Math.max(bar == null ? 14 : bar.width(), overhang + 3);
    }

    double top() {
        return 8 + title.height() + legend.height(room);
    }

    double bottom() {
        return TICK + 19 + xLabel.height() + 6;
    }

    /** Draws the chart with its data in this rectangle. The y label starts at {@code edge}. */
    void draw(List<Shape> shapes, double edge, double[] box, MarkDensity density, HiddenMarks hidden) {
        PlotArea area = new PlotArea(box[0], box[1], box[2], box[3], scales);
        double middle = area.left() + area.width() / 2;
        grid(shapes, area);
        int before = shapes.size();
        marks(shapes, area, density, hidden);
        if (shapes.size() == before) {
            shapes.add(
                    TextBlock.small("no values to show", middle, area.top() + area.height() / 2, Shape.Anchor.MIDDLE));
        }
        axes(shapes, area);
        title.set(shapes, middle, area.top() - top() + 4, Shape.Anchor.MIDDLE);
        legend.draw(shapes, middle, area.top() - legend.height(room), room);
        xLabel.set(shapes, middle, area.bottom() + TICK + 19, Shape.Anchor.MIDDLE);
        yLabel.setUpright(shapes, edge + 4, area.top() + area.height() / 2);
        if (bar != null) {
            bar.draw(shapes, area);
        }
    }

    private void marks(List<Shape> shapes, PlotArea area, MarkDensity density, HiddenMarks hidden) {
        PointPainter points = new PointPainter(area, density, shapes);
        LinePainter lines = new LinePainter(area, density, hidden, shapes);
        double diameter = density.diameter();
        for (Mark mark : chart.marks()) {
            hidden.tally(mark, scales);
            if (mark instanceof Mark.Points each) {
                points.points(each, each.look().sizeOr(diameter + (each.shades().length > 0 ? 1 : 0)));
            } else if (mark instanceof Mark.Whiskers whiskers) {
                points.whiskers(whiskers);
            } else if (mark instanceof Mark.Cells cells) {
                new CellPainter(area, hidden, shapes).cells(cells);
            } else if (mark instanceof Mark.Line line) {
                lines.line(line);
            } else if (mark instanceof Mark.Band band) {
                lines.band(band);
            } else if (mark instanceof Mark.Label label) {
                new AnnotationPainter(area, shapes).label(label);
            } else if (mark instanceof Mark.Arrow arrow) {
                new AnnotationPainter(area, shapes).arrow(arrow);
            } else if (mark instanceof Mark.Bars bars) {
                lines.bars(bars);
            } else {
                lines.rule((Mark.Rule) mark);
            }
        }
    }

    private void grid(List<Shape> shapes, PlotArea area) {
        List<double[]> lines = new ArrayList<>();
        for (Tick tick : xTicks) {
            if (!tick.isMinor()) {
                lines.add(new double[] {area.x(tick.value()), area.top(), area.x(tick.value()), area.bottom()});
            }
        }
        for (Tick tick : yTicks) {
            if (!tick.isMinor()) {
                lines.add(new double[] {area.left(), area.y(tick.value()), area.right(), area.y(tick.value())});
            }
        }
        shapes.add(Shape.Stroke.solid(lines, GRID, 0.7));
    }

    private void axes(List<Shape> shapes, PlotArea area) {
        List<double[]> lines = new ArrayList<>();
        lines.add(outline(area.left(), area.top(), area.right(), area.bottom()));
        for (Tick tick : xTicks) {
            double x = area.x(tick.value());
            lines.add(new double[] {x, area.bottom(), x, area.bottom() + (tick.isMinor() ? TICK / 2 : TICK)});
            if (!tick.isMinor()) {
                shapes.add(tick.at(x, area.bottom() + TICK + 14, Shape.Anchor.MIDDLE));
            }
        }
        for (Tick tick : yTicks) {
            double y = area.y(tick.value());
            lines.add(new double[] {area.left(), y, area.left() - (tick.isMinor() ? TICK / 2 : TICK), y});
            if (!tick.isMinor()) {
                shapes.add(tick.at(area.left() - TICK - 3, y + 4.2, Shape.Anchor.END));
            }
        }
        shapes.add(Shape.Stroke.solid(lines, TextBlock.INK, 0.8));
    }

    static double[] outline(double left, double top, double right, double bottom) {
        return new double[] {left, top, right, top, right, bottom, left, bottom, left, top, right, top};
    }
}
