package driftlab.figure;

import driftlab.figure.chart.Colors;
import driftlab.support.Sorted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How a layer's values colour it.
 *
 * @param name what the colour bar shows
 * @param values one for each row: its shade, or the number of its class; empty if values play no part
 * @param classes their names, and last the name of a value that is in none; empty for a colour bar
 */
record Coloring(String name, double[] values, List<String> classes, boolean isCondition) {
    static Coloring of(PlotSeries allSeries) {
        LayerRows rows = allSeries.rows;
        Layer layer = rows.layer;
        Dimension shaded = allSeries.roles.shaded;
        if (shaded != null) {
            return new Coloring(
                    shaded.names().get(0), shaded.values(shaded.names().get(0), rows), List.of(), false);
        }
        if (!layer.has("color")) {
            return new Coloring("", new double[0], List.of(), false);
        }
        String name = layer.text("color");
        double[] values = rows.column("color");
        List<String> classes = new ArrayList<>(layer.styling.classes());
        double[] levels = new double[classes.isEmpty() ? 2 : classes.size()];
        Arrays.setAll(levels, i -> i);
        if (classes.isEmpty() && layer.colorIsCondition()) {
            classes.addAll(List.of(name.contains(" ") ? "otherwise" : "not " + name, name));
        } else if (classes.isEmpty() && layer.isParameter("color") && layer.kind != LayerKind.COLOR_MAP) {
            levels = Sorted.distinct(values);
            classes.addAll(levels.length <= Colors.SERIES.size() ? Dimension.titles(name, levels) : List.of());
        }
        if (classes.isEmpty()) {
            return new Coloring(name, values, classes, false);
        }
        double[] numbers = new double[values.length];
        for (int row = 0; row < values.length; row++) {
            int found = Arrays.binarySearch(levels, values[row] + 0.0);
            numbers[row] = found < 0 ? classes.size() : found;
        }
        classes.add(layer.styling.classes().isEmpty() ? "missing" : "none of these");
        return new Coloring(name, numbers, classes, layer.colorIsCondition());
    }

    boolean isUsed() {
        return !name.isEmpty();
    }

    boolean isShaded() {
        return isUsed() && classes.isEmpty();
    }

    /** The rows of one class. A curve keeps its gaps, and runs on to the first value of the next class. */
    int[] members(int[] rows, int number, boolean curve) {
        Indices members = new Indices();
        boolean inside = false;
        for (int row : rows) {
            boolean belongs = row >= 0 && values[row] == number;
            if (belongs || (curve && inside && row >= 0)) {
                members.put(row);
            }
            if (curve && inside && !belongs) {
                members.put(-1);
            }
            inside = belongs;
        }
        return members.toArray();
    }
}
