package driftlab.figure.chart;

import driftlab.figure.scene.Marker;
import driftlab.figure.scene.Shape;
import driftlab.support.Monotonicity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Draws lines, bands, histograms and rules. */
record LinePainter(PlotArea area, MarkDensity density, HiddenMarks hidden, List<Shape> shapes) {
    static final double LINE_WIDTH = 1.6;
    static final double BAND_OPACITY = 0.22;

    void line(Mark.Line mark) {
        boolean shaded = mark.shades().length > 0;
        SortedMap<Integer, List<double[]>> bySteps = new TreeMap<>();
        VertexBuffer run = new VertexBuffer();
        List<double[]> runs = new ArrayList<>();
        int step = 0;
        bySteps.put(step, runs);
        for (int i = 0; i < mark.x().length; i++) {
            double x = area.x(mark.x()[i]);
            double y = area.y(mark.y()[i]);
            if (Double.isNaN(x + y)) {
                run.flushTo(runs);
                continue;
            }
            if (mark.stepped()) {
                run.put(x, area.clampedY(i == 0 ? 0 : mark.y()[i - 1]));
            }
            int next = shaded ? area.step(mark.shades()[i]) : 0;
            if (next != step) {
                if (run.count() > 0) {
                    run.put(x, y);
                    run.flushTo(runs);
                }
                step = next;
                bySteps.putIfAbsent(step, new ArrayList<>());
                runs = Objects.requireNonNull(bySteps.get(step));
            }
            run.put(x, y);
        }
        run.flushTo(runs);
        for (Map.Entry<Integer, List<double[]>> each : bySteps.entrySet()) {
            stroke(
                    each.getValue(),
                    mark.look(),
                    shaded ? PlotArea.colorOfStep(each.getKey()) : area.color(mark.look()));
        }
    }

    private void stroke(List<double[]> runs, MarkStyle look, int color) {
        List<double[]> visible = new ArrayList<>();
        VertexBuffer lone = new VertexBuffer();
        Set<Long> taken = new HashSet<>();
        for (double[] run : runs) {
            // Of many scraps that fall on the same pixels, one is enough.
            if (runs.size() > 1000 && !taken.add(footprint(run))) {
                continue;
            }
            if (run.length > 2) {
                visible.addAll(Clipping.run(thinned(run), area));
            } else if (!Clipping.run(new double[] {run[0], run[1], run[0], run[1]}, area)
                    .isEmpty()) {
                lone.put(run[0], run[1]);
            }
        }
        double width = look.sizeOr(LINE_WIDTH);
        if (!visible.isEmpty()) {
            shapes.add(new Shape.Stroke(visible, color, width, look.dash()));
        }
        // A value between two gaps has no segment to show it.
        if (lone.count() > 0) {
            shapes.add(new Shape.Dots(lone.take(), Marker.CIRCLE, Math.max(1.2, width), color));
        }
    }

    private static long footprint(double[] run) {
        long hash = 0;
        for (double place : Thinning.byColumns(run, 2)) {
            hash = hash * 1_000_003 + (long) (place / 2);
        }
        return hash;
    }

    private double[] thinned(double[] run) {
        int allowed = 2 * density.allowance(run.length / 2);
        double[] kept = Thinning.byColumns(run, 0.5);
        if (kept.length > allowed && Monotonicity.of(run, 2).turnsBack()) {
            hidden.note("A curve that winds too much to be drawn whole is drawn through an even sample of its values.");
            return Thinning.byStride(run, run.length / allowed + 1);
        }
        for (double width = 1; kept.length > allowed && width <= 8; width *= 2) {
            kept = Thinning.byColumns(kept, width);
        }
        return kept;
    }

    void band(Mark.Band mark) {
        List<double[]> lows = new ArrayList<>();
        List<double[]> highs = new ArrayList<>();
        VertexBuffer low = new VertexBuffer();
        VertexBuffer high = new VertexBuffer();
        for (int i = 0; i <= mark.x().length; i++) {
            if (i == mark.x().length
                    || Double.isNaN(area.x(mark.x()[i]) + edge(mark.low()[i]) + edge(mark.high()[i]))) {
                low.flushTo(lows);
                high.flushTo(highs);
            } else {
                low.put(area.x(mark.x()[i]), edge(mark.low()[i]));
                high.put(area.x(mark.x()[i]), edge(mark.high()[i]));
            }
        }
        List<double[]> polygons = new ArrayList<>();
        for (int n = 0; n < lows.size(); n++) {
            double[] polygon = Clipping.polygon(between(thinned(lows.get(n)), thinned(highs.get(n))), area);
            if (polygon.length > 0) {
                polygons.add(polygon);
            }
        }
        if (!polygons.isEmpty()) {
            shapes.add(new Shape.Fill(polygons, area.color(mark.look()), BAND_OPACITY));
        }
    }

    /** On a log axis, a band that reaches 0 runs off the foot of the chart. */
    private double edge(double value) {
        return area.scales().y().axis.log() && value <= 0 ? area.bottom() + area.height() : area.y(value);
    }

    private static double[] between(double[] low, double[] high) {
        if (low.length == 2) {
            return Shape.Fill.box(low[0] - 2, high[1], low[0] + 2, low[1]);
        }
        double[] polygon = Arrays.copyOf(low, low.length + high.length);
        for (int i = 0; i < high.length; i += 2) {
            System.arraycopy(high, i, polygon, polygon.length - 2 - i, 2);
        }
        return polygon;
    }

    /** An outline with a light fill, so that histograms that overlap can all be read. */
    void bars(Mark.Bars mark) {
        VertexBuffer outline = new VertexBuffer();
        double foot = area.clampedY(0);
        int first = 0;
        int end = mark.heights().length;
        while (first < end && mark.heights()[first] == 0) {
            first++;
        }
        while (first < end && mark.heights()[end - 1] == 0) {
            end--;
        }
        for (int i = first; i <= end && first < end; i++) {
            double x = area.clampedX(mark.edges()[i]);
            outline.put(x, i == first ? foot : area.clampedY(mark.heights()[i - 1]));
            outline.put(x, i == end ? foot : area.clampedY(mark.heights()[i]));
        }
        if (outline.count() > 0) {
            List<double[]> steps = List.of(outline.take());
            int color = area.color(mark.look());
            if (Double.isNaN(mark.look().shade())) {
                shapes.add(new Shape.Fill(steps, color, BAND_OPACITY));
            }
            shapes.add(new Shape.Stroke(
                    steps, color, mark.look().sizeOr(1.2), mark.look().dash()));
        }
    }

    void rule(Mark.Rule mark) {
        List<double[]> runs = new ArrayList<>();
        for (double at : mark.at()) {
            if (mark.vertical() && area.scales().x().shows(at)) {
                runs.add(new double[] {area.x(at), area.bottom(), area.x(at), area.top()});
            } else if (!mark.vertical() && area.scales().y().shows(at)) {
                runs.add(new double[] {area.left(), area.y(at), area.right(), area.y(at)});
            }
        }
        if (!runs.isEmpty()) {
            shapes.add(new Shape.Stroke(
                    runs,
                    area.color(mark.look()),
                    mark.look().sizeOr(1.2),
                    mark.look().dash()));
        }
    }
}
