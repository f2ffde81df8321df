package driftlab.figure.chart;

import driftlab.figure.scene.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Draws the cells of a colour map. */
record CellPainter(PlotArea area, HiddenMarks hidden, List<Shape> shapes) {
    private static final double SMALLEST_CELL = 3;
    /** Neighbouring cells overlap by this much, or smoothing would show a seam between them. */
    private static final double OVERLAP = 0.3;

    void cells(Mark.Cells mark) {
        double[] xs = Scale.edges(mark.x(), area.scales().x().axis.log());
        double[] ys = Scale.edges(mark.y(), area.scales().y().axis.log());
        Arrays.setAll(xs, i -> area.clampedX(xs[i]));
        Arrays.setAll(ys, i -> area.clampedY(ys[i]));
        int[] columns = blocks(xs, area.width());
        int[] rows = blocks(ys, area.height());
        SortedMap<Integer, List<double[]>> boxes = new TreeMap<>();
        for (int r = 0; r + 1 < rows.length; r++) {

            for (int c = 0; c + 1 < columns.length; ) {
                int color = color(mark, columns[c], columns[c + 1], rows[r], rows[r + 1]);
                double left = xs[columns[c]];
                do {
                    c++;
                } while (c + 1 < columns.length
                        && color(mark, columns[c], columns[c + 1], rows[r], rows[r + 1]) == color);
                if (color >= 0 && left < xs[columns[c]] && ys[rows[r + 1]] < ys[rows[r]]) {
                    boxes.computeIfAbsent(color, key -> new ArrayList<>())
                            .add(Shape.Fill.box(
                                    left - OVERLAP,
                                    ys[rows[r + 1]] - OVERLAP,
                                    xs[columns[c]] + OVERLAP,
                                    ys[rows[r]] + OVERLAP));
                }
            }
        }
        boxes.forEach((color, polygons) -> shapes.add(new Shape.Fill(polygons, color, 1)));
    }

    /** That of a block's mean: a sample of its cells would turn fine stripes into broad ones that are not there. */
    private int color(Mark.Cells mark, int left, int right, int bottom, int top) {
        double sum = 0;
        int count = 0;
        for (int row = bottom; row < top; row++) {
            for (int column = left; column < right; column++) {
                double cell = mark.values()[row * mark.x().length + column];
                sum += Double.isFinite(cell) ? cell : 0;
                count += Double.isFinite(cell) ? 1 : 0;
            }
        }
        double value = 2 * count >= (right - left) * (top - bottom) ? sum / count : Double.NaN;
        return !Double.isFinite(value)
                ? -1
                : mark.shaded() ? PlotArea.colorOfStep(area.step(value)) : area.color(mark.look());
    }

    /** The edges at which drawn cells begin. In a grid too fine to see, each is a block of several. */
    private int[] blocks(double[] edges, double length) {
        boolean fine = edges.length > 1 + length / SMALLEST_CELL;
        int[] starts = new int[edges.length];
        int count = Math.min(1, edges.length);
        for (int i = 1; i < edges.length; i++) {
            boolean wide = Math.abs(edges[i] - edges[starts[count - 1]]) >= SMALLEST_CELL;
            if (!fine || wide || i == edges.length - 1 || edges[i] == edges[i - 1]) {
                starts[count++] = i;
            } else {
                hidden.note("The grid is finer than the figure, which shows the means of neighbouring cells.");
            }
        }
        return Arrays.copyOf(starts, count);
    }
}
