package driftlab.figure;

import driftlab.array.Place;
import driftlab.experiment.Level;
import driftlab.experiment.Quantity;
import driftlab.expr.Truth;
import driftlab.results.PointReader;
import driftlab.results.PointResult;
import driftlab.results.Results;
import driftlab.results.VariantResults;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A layer's numbers: a row for each variant, point, path, site and time that its level has, the last running fastest. */
final class LayerRows {
    /** About how many values of kept paths are read, which bounds the memory. */
    private static final double MOST_TRAJECTORY_ROWS = 2e6;

    /** The rows of one point or of one kept path, at one site. */
    private record Run(int variant, int point, int path, Place site, int first, double[] times) {}

    final Layer layer;
    private final Map<String, double[]> columns = new HashMap<>();
    private final List<Run> runs = new ArrayList<>();
    private final int[] runOfRow;
    private final double @Nullable [] where;
    private int size;

    LayerRows(Layer layer, Results results) {
        this.layer = layer;
        for (String option : layer.written.keySet()) {
            columns.put(option, new double[64]);
        }
        if (layer.data != null) {
            runs.add(new Run(layer.variants.get(0), 0, 0, Place.outside(layer.given.at()), 0, new double[0]));
            columns.putAll(layer.data.columns());
            size = layer.data.size();
        }
        for (int variant : layer.data == null ? layer.variants : List.<Integer>of()) {
            VariantResults each = results.variants().get(variant);
            for (int point = 0; point < each.points().size(); point++) {
                read(each.at(point), variant, point);
            }
        }
        runOfRow = new int[size];
        for (int n = 0; n < runs.size(); n++) {
            Arrays.fill(runOfRow, runs.get(n).first, n + 1 < runs.size() ? runs.get(n + 1).first : size, n);
        }
        for (Map.Entry<String, double[]> column : columns.entrySet()) {
            column.setValue(Arrays.copyOf(column.getValue(), size));
        }
        if (!layer.variantAxis.isEmpty()) {
            double[] places = new double[size];
            int last = results.variants().size() - 1;
            Arrays.setAll(places, row -> layer.variantAxis.equals("x") ? variant(row) : last - variant(row));
            columns.put(layer.variantAxis, places);
        }
        where = columns.get("where");
    }

    private void read(PointReader reader, int variant, int point) {
        double[] times = layer.level.compareTo(Level.SERIES) >= 0 ? reader.times() : new double[0];
        int paths = layer.level == Level.TRAJECTORY ? pathsRead(variant, reader.result(), times.length) : 1;
        List<Place> sites = reader.layout()
                .sites()
                .all(layer.indices)
                .map(site -> Place.outside(layer.given.at()).with(layer.indices, site))
                .toList();
        for (int path = 0; path < paths; path++) {
            for (Place site : sites) {
                read(reader, new Run(variant, point, path, site, size, times));
            }
        }
    }

    private void read(PointReader reader, Run run) {
        runs.add(run);
        int count = 0;
        for (String option : layer.written.keySet()) {
            Quantity quantity = layer.quantity(option, run.variant);
            double[] values = switch (layer.level) {
                case POINT -> new double[] {reader.value(quantity, run.site)};
                case PATH -> reader.perPath(quantity, run.site);
                case SERIES -> reader.overTime(quantity, run.site);
                case TRAJECTORY -> reader.alongPath(quantity, run.site, run.path);
            };
            count = values.length;
            if (column(option).length < size + count) {
                columns.put(option, Arrays.copyOf(column(option), (size + count) / 2 * 3 + 2));
            }
            System.arraycopy(values, 0, column(option), size, count);
        }
        size += count;
    }

    /** The maps of a field on several paths would hide one another. */
    private int pathsRead(int variant, PointResult result, int times) {
        double sites = layer.plan
                .job()
                .problems()
                .get(variant)
                .modelAt(result.point())
                .sites()
                .count(layer.indices);
        double share = layer.kind == LayerKind.COLOR_MAP && !layer.indices.isEmpty()
                ? 1
                : MOST_TRAJECTORY_ROWS
                        / sites
                        / layer.variants.size()
                        / layer.plan.job().design().size()
                        / times;
        return (int) Math.min(result.trajectories().size(), Math.max(1, share));
    }

    /** How many paths have rows, and how many were run, at the points of which any row is kept. */
    long[] pathCounts(Results results) {
        long[] counts = new long[2];
        Run counted = null;
        for (int row = 0; row < size; row++) {
            Run run = runs.get(runOfRow[row]);
            if (isKept(row) && (counted == null || run.point != counted.point || run.variant != counted.variant)) {
                PointResult result =
                        results.variants().get(run.variant).points().get(run.point);
                counts[0] += layer.level == Level.PATH
                        ? result.sampledPaths()
                        : pathsRead(run.variant, result, run.times.length);
                counts[1] += result.paths();
                counted = run;
            }
        }
        return counts;
    }

    int size() {
        return size;
    }

    double[] column(String option) {
        return Objects.requireNonNull(columns.get(option), option);
    }

    /** Whether the layer's where: lets a row through. */
    boolean isKept(int row) {
        return where == null || Truth.holds(where[row]);
    }

    int variant(int row) {
        return runs.get(runOfRow[row]).variant;
    }

    int point(int row) {
        return runs.get(runOfRow[row]).point;
    }

    /** Which kept path a row is on. */
    int path(int row) {
        return runs.get(runOfRow[row]).path;
    }

    /** Where an index stands in a row; 0 if the layer does not run over it. */
    int site(int row, String index) {
        return runs.get(runOfRow[row]).site.bound().getOrDefault(index, 0);
    }

    boolean hasTimes() {
        return layer.level.compareTo(Level.SERIES) >= 0;
    }

    int timeIndex(int row) {
        return hasTimes() ? row - runs.get(runOfRow[row]).first : 0;
    }

    double time(int row) {
        return runs.get(runOfRow[row]).times[timeIndex(row)];
    }

    /** The values at some rows, where a row of -1 is a gap. */
    static double[] pick(double[] values, int[] rows) {
        double[] picked = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            picked[i] = rows[i] < 0 ? Double.NaN : values[rows[i]];
        }
        return picked;
    }

    double[] pick(String option, int[] rows) {
        return pick(column(option), rows);
    }
}
