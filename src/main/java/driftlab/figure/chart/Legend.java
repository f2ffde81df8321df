package driftlab.figure.chart;

import driftlab.figure.scene.Glyphs;
import driftlab.figure.scene.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The key to labelled marks. It stands above the charts, and so covers no data. */
final class Legend {
    private static final double ROW = 18;
    private static final double SWATCH = 26;
    private static final double PAD = 5;
    private static final double GAP = 16;

    /** For each label, the first mark of each kind that bears it. */
    private final Map<String, List<Mark>> entries = new LinkedHashMap<>();

    Legend(List<Chart> charts) {
        for (Chart chart : charts) {
            for (Mark mark : chart.marks()) {
                if (!mark.look().label().isEmpty() && !(mark instanceof Mark.Whiskers)) {
                    entries.putIfAbsent(mark.look().label(), new ArrayList<>());
                    List<Mark> samples =
                            Objects.requireNonNull(entries.get(mark.look().label()));
                    boolean known = false;
                    for (Mark sample : samples) {
                        known |= sample.getClass() == mark.getClass();
                    }
                    if (!known) {
                        samples.add(mark);
                    }
                }
            }
        }
    }

    /** Whether one legend would be true of all these charts: a label has one look, and a look one label. */
    static boolean canServe(List<Chart> charts) {
        Map<String, String> looks = new HashMap<>();
        Map<String, String> labels = new HashMap<>();
        for (Chart chart : charts) {
            Map<String, String> own = new HashMap<>();
            // It would seem to speak for a chart that has no labels and shows something else.
            if (charts.size() > 1
                    && !chart.isKinOf(charts.get(0))
                    && new Legend(List.of(chart)).entries.isEmpty()
                            != new Legend(charts.subList(0, 1)).entries.isEmpty()) {
                return false;
            }
            for (Map.Entry<String, List<Mark>> entry : new Legend(List.of(chart)).entries.entrySet()) {
                for (Mark mark : entry.getValue()) {
                    String kind = mark.getClass().getName();
                    String look = kind
                            + mark.look().color()
                            + mark.look().dash()
                            + mark.look().marker();
                    if (!looks.getOrDefault(kind + entry.getKey(), look).equals(look)
                            || !labels.getOrDefault(look, entry.getKey()).equals(entry.getKey())) {
                        return false;
                    }
                    looks.put(kind + entry.getKey(), look);
                    own.put(look, entry.getKey());
                }
            }
            labels.putAll(own);
        }
        return true;
    }

    double height(double room) {
        return entries.isEmpty() ? 0 : ROW * rows(room).size() + 4;
    }

    void draw(List<Shape> shapes, double middle, double top, double room) {
        List<List<String>> rows = rows(room);
        double widest = 0;
        for (List<String> row : rows) {
            widest = Math.max(widest, width(row, room));
        }
        double y = top + ROW / 2;
        for (List<String> row : rows) {
            double x = middle - widest / 2;
            for (String label : row) {
                for (Mark sample : Objects.requireNonNull(entries.get(label))) {
                    swatch(shapes, sample, x, y, swatchWidth(label));
                }
                shapes.add(
                        TextBlock.small(text(label, room), x + swatchWidth(label) + PAD, y + 4.2, Shape.Anchor.START));
                x += width(List.of(label), room) + GAP;
            }
            y += ROW;
        }
    }

    private List<List<String>> rows(double room) {
        List<List<String>> rows = new ArrayList<>();
        double used = Double.POSITIVE_INFINITY;
        for (String label : entries.keySet()) {
            double width = width(List.of(label), room);
            if (used + width > room) {
                rows.add(new ArrayList<>());
                used = 0;
            }
            rows.get(rows.size() - 1).add(label);
            used += width + GAP;
        }
        return rows;
    }

    private double swatchWidth(String label) {
        List<Mark> samples = Objects.requireNonNull(entries.get(label));
        return samples.size() == 1 && samples.get(0) instanceof Mark.Points ? 8 : SWATCH;
    }

    private double width(List<String> row, double room) {
        double width = -GAP;
        for (String label : row) {
            width += swatchWidth(label) + PAD + Glyphs.width(text(label, room), TextBlock.SMALL) + GAP;
        }
        return width;
    }

    private static String text(String label, double room) {
        return Glyphs.shortened(label.replace('\n', ' '), TextBlock.SMALL, room - SWATCH - PAD);
    }

    private static void swatch(List<Shape> shapes, Mark mark, double x, double y, double length) {
        MarkStyle look = mark.look();
        List<double[]> box = List.of(Shape.Fill.box(x, y - 5.5, x + SWATCH, y + 5.5));
        if (mark instanceof Mark.Points) {
            shapes.add(new Shape.Dots(new double[] {x + length / 2, y}, look.marker(), 3.2, look.color()));
        } else if (mark instanceof Mark.Cells) {
            shapes.add(new Shape.Fill(box, look.color(), 1));
        } else if (mark instanceof Mark.Band) {
            shapes.add(new Shape.Fill(box, look.color(), LinePainter.BAND_OPACITY));
        } else if (mark instanceof Mark.Bars) {
            double[] outline = {x, y + 5.5, x, y - 5.5, x + SWATCH, y - 5.5, x + SWATCH, y + 5.5};
            shapes.add(new Shape.Fill(box, look.color(), LinePainter.BAND_OPACITY));
            shapes.add(new Shape.Stroke(List.of(outline), look.color(), 1.2, look.dash()));
        } else {
            double width = look.sizeOr(mark instanceof Mark.Rule ? 1.2 : LinePainter.LINE_WIDTH);
            shapes.add(new Shape.Stroke(List.of(new double[] {x, y, x + SWATCH, y}), look.color(), width, look.dash()));
        }
    }
}
