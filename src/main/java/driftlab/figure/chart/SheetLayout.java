package driftlab.figure.chart;

import driftlab.figure.scene.Scene;
import driftlab.figure.scene.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Lays a sheet out: the title, one legend if one will do, and the charts at one size. */
public final class SheetLayout {
    private static final double SMALLEST_PLOT = 60;

    /** A scene, and the notes for its caption. They are in its description too, but are not drawn. */
    public record Proof(Scene scene, List<String> notes) {}

    private final Sheet sheet;
    private final List<Chart> charts;
    private final int columns;
    private final int rows;
    private final boolean oneLegend;
    private final List<Scales> scales = new ArrayList<>();
    private final List<Panel> panels = new ArrayList<>();
    private final double[] lefts;
    private final double[] rights;
    private final double[] tops;
    private final double[] bottoms;

    private SheetLayout(Sheet sheet) {
        this.sheet = sheet;
        charts = sheet.charts();
        columns = Math.min(sheet.columns(), charts.size());
        rows = (charts.size() + columns - 1) / columns;
        oneLegend = Legend.canServe(charts);
        lefts = new double[columns];
        rights = new double[columns];
        tops = new double[rows];
        bottoms = new double[rows];
        for (int i = 0; i < charts.size(); i++) {
            scales.add(scalesOf(i));
        }
    }

    public static Proof set(Sheet sheet) {
        return new SheetLayout(sheet).set();
    }

    private Scales scalesOf(int index) {
        List<Chart> family = new ArrayList<>();
        for (int i = 0; i < charts.size(); i++) {
            if (i == index || charts.get(i).isKinOf(charts.get(index))) {
                if (i < index) {
                    return scales.get(i);
                }
                family.add(charts.get(i));
            }
        }
        return Scales.of(family);
    }

    private Proof set() {
        double plotWidth = columns == 1 ? 440 : columns == 2 ? 310 : columns == 3 ? 236 : 200;
        double plotHeight = columns == 1 ? (rows == 1 ? 290 : 200) : Math.min(230, 0.88 * plotWidth);
        Legend legend = new Legend(oneLegend ? charts : List.of());
        // Margins depend on ticks and ticks on sizes, so a size that was asked for is approached in rounds.
        for (int round = sheet.width() > 0 || sheet.height() > 0 ? 3 : 0; round > 0; round--) {
            measure(plotWidth, plotHeight);
            plotWidth = fitted(sheet.width(), total(lefts) + total(rights), columns, plotWidth);
            double head = head(legend, columns * plotWidth + total(lefts) + total(rights));
            plotHeight = fitted(sheet.height(), head + total(tops) + total(bottoms), rows, plotHeight);
        }
        if (panels.isEmpty()) {
            measure(plotWidth, plotHeight);
        }
        int width = (int) Math.rint(columns * plotWidth + total(lefts) + total(rights));

        List<Shape> shapes = new ArrayList<>();
        TextBlock title = title(width);
        double middle = (lefts[0] + width - rights[columns - 1]) / 2;
        title.set(shapes, width / 2.0, 5, Shape.Anchor.MIDDLE);
        double y = head(legend, width);
        boolean centred = legend.height(2 * Math.min(middle, width - middle) - 16) == legend.height(width - 16);
        double room = (centred ? 2 * Math.min(middle, width - middle) : width) - 16;
        legend.draw(shapes, centred ? middle : width / 2.0, y - legend.height(room) + 4, room);
        HiddenMarks hidden = new HiddenMarks();
        MarkDensity density = MarkDensity.of(charts);
        for (int row = 0; row < rows; row++) {
            double x = 0;
            for (int column = 0; column < columns && row * columns + column < charts.size(); column++) {
                double[] box = {x + lefts[column], y + tops[row], plotWidth, plotHeight};
                panels.get(row * columns + column).draw(shapes, x, box, density, hidden);
                x += lefts[column] + plotWidth + rights[column];
            }
            y += tops[row] + plotHeight + bottoms[row];
        }
        List<String> notes = new ArrayList<>(sheet.notes());
        notes.addAll(hidden.notes());
        String description = description() + (notes.isEmpty() ? "" : ". " + String.join(" ", notes));
        return new Proof(new Scene(width, (int) Math.round(y), description, shapes), List.copyOf(notes));
    }

    private TextBlock title(double width) {
        return TextBlock.of(sheet.title(), 15, Math.rint(width) - 16);
    }

    private double head(Legend legend, double width) {
        return (sheet.title().isBlank() ? 2 : 7) + title(width).height() + legend.height(Math.rint(width) - 16);
    }

    private static double fitted(int whole, double margins, int count, double usual) {
        return whole > 0 ? Math.max(SMALLEST_PLOT, (whole - margins) / count) : usual;
    }

    private void measure(double plotWidth, double plotHeight) {
        panels.clear();
        for (double[] margins : List.of(lefts, rights, tops, bottoms)) {
            Arrays.fill(margins, 0);
        }
        for (int i = 0; i < charts.size(); i++) {
            Panel panel = new Panel(charts.get(i), scales.get(i), duties(i), plotWidth, plotHeight);
            panels.add(panel);
            lefts[i % columns] = Math.max(lefts[i % columns], panel.left());
            rights[i % columns] = Math.max(rights[i % columns], panel.right());
            tops[i / columns] = Math.max(tops[i / columns], panel.top());
            bottoms[i / columns] = Math.max(bottoms[i / columns], panel.bottom());
        }
    }

    /** A label or a colour bar that a neighbour shows is not repeated. */
    private Panel.Duties duties(int i) {
        Chart chart = charts.get(i);
        boolean hasRight = (i + 1) % columns != 0 && i + 1 < charts.size();
        return new Panel.Duties(
                i + columns >= charts.size()
                        || !chart.isKinOf(charts.get(i + columns))
                        || !charts.get(i + columns).x().label().equals(chart.x().label()),
                i % columns == 0
                        || !chart.isKinOf(charts.get(i - 1))
                        || !charts.get(i - 1).y().label().equals(chart.y().label()),
                !hasRight || !chart.isKinOf(charts.get(i + 1)),
                !oneLegend);
    }

    private String description() {
        Set<String> parts = new LinkedHashSet<>();
        for (Chart chart : charts) {
            parts.add(chart.y().label() + " against " + chart.x().label());
        }
        return sheet.title().isBlank() ? String.join("; ", parts) : sheet.title();
    }

    private static double total(double[] margins) {
        double total = 0;
        for (double margin : margins) {
            total += margin;
        }
        return total;
    }
}
