package driftlab.figure.chart;

import driftlab.figure.scene.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Draws markers and error bars. */
record PointPainter(PlotArea area, MarkDensity density, List<Shape> shapes) {

    void points(Mark.Points mark, double diameter) {
        double grain = density.grain(diameter);
        long columns = (long) (area.width() / grain) + 2;
        BitSet taken = new BitSet();
        BitSet shared = new BitSet();
        // Sorted by square, which makes the moves between markers short to write.
        long[] order = new long[mark.x().length];
        int count = 0;
        for (int i = order.length - 1; i >= 0; i--) {
            if (area.shows(mark.x()[i], mark.y()[i])) {
                long line = (long) ((area.y(mark.y()[i]) - area.top()) / grain);
                long square = line * columns + (long) ((area.x(mark.x()[i]) - area.left()) / grain);
                if (taken.get((int) square)) {
                    shared.set((int) square);
                } else {
                    taken.set((int) square);
                    order[count++] = square << 32 | i;
                }
            }
        }
        Arrays.sort(order, 0, count);
        SortedMap<Integer, VertexBuffer> bySteps = new TreeMap<>();
        for (int n = 0; n < count; n++) {
            int i = (int) order[n];
            int step = mark.shades().length == 0 ? 0 : area.step(mark.shades()[i]);
            if (!bySteps.containsKey(step)) {
                bySteps.put(step, new VertexBuffer());
            }
            // A marker that stands for several takes the middle of its square, so that a dense cloud has no holes.
            int square = (int) (order[n] >> 32);
            long row = square / columns;
            Objects.requireNonNull(bySteps.get(step))
                    .put(
                            shared.get(square) && grain >= 1
                                    ? area.left() + (square % columns + 0.5) * grain
                                    : area.x(mark.x()[i]),
                            shared.get(square) && grain >= 1 ? area.top() + (row + 0.5) * grain : area.y(mark.y()[i]));
        }
        for (Map.Entry<Integer, VertexBuffer> step : bySteps.entrySet()) {
            int color = mark.shades().length == 0 ? area.color(mark.look()) : PlotArea.colorOfStep(step.getKey());
            shapes.add(new Shape.Dots(step.getValue().take(), mark.look().marker(), diameter / 2, color));
        }
    }

    void whiskers(Mark.Whiskers mark) {
        Scale along = mark.vertical() ? area.scales().x() : area.scales().y();
        Scale across = mark.vertical() ? area.scales().y() : area.scales().x();
        List<double[]> runs = new ArrayList<>();
        Set<Long> taken = new HashSet<>();
        double grain = mark.at().length > 2000 ? 4 : 0.25;
        for (int i = 0; i < mark.at().length; i++) {
            double at = mark.vertical() ? area.x(mark.at()[i]) : area.y(mark.at()[i]);
            double low = mark.vertical() ? area.clampedY(mark.low()[i]) : area.clampedX(mark.low()[i]);
            double high = mark.vertical() ? area.clampedY(mark.high()[i]) : area.clampedX(mark.high()[i]);
            if (along.shows(mark.at()[i])
                    && Math.abs(high - low) > 0
                    && taken.add((long) (at / grain) << 40 | (long) (low / grain) << 20 | (long) (high / grain))) {
                runs.add(segment(mark.vertical(), at, low, at, high));
                if (mark.at().length <= 100 && across.shows(mark.low()[i])) {
                    runs.add(segment(mark.vertical(), at - 3, low, at + 3, low));
                }
                if (mark.at().length <= 100 && across.shows(mark.high()[i])) {
                    runs.add(segment(mark.vertical(), at - 3, high, at + 3, high));
                }
            }
        }
        if (!runs.isEmpty()) {
            shapes.add(Shape.Stroke.solid(runs, area.color(mark.look()), 1));
        }
    }

    private static double[] segment(boolean vertical, double a, double b, double c, double d) {
        return vertical ? new double[] {a, b, c, d} : new double[] {b, a, d, c};
    }
}
