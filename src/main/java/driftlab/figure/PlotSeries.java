package driftlab.figure;

import driftlab.support.EvenSample;
import driftlab.support.Monotonicity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Cuts a layer's rows into series: the rows of one line, one histogram or one cloud of points. */
final class PlotSeries {
    /** In one panel. More could not be told apart, and would make the file large. */
    static final int MOST = 200;

    /**
     * The rows in the order in which they are drawn, with -1 for a gap.
     *
     * @param first its first row that is no gap
     */
    record Series(int[] rows, int first) {}

    final LayerRows rows;
    final DimensionRoles roles;

    /** For each panel. */
    final List<List<Series>> byFacet = new ArrayList<>();

    /** How many there would be with no limit. */
    long found;

    long drawn;

    PlotSeries(LayerRows rows, Facets facets) {
        this.rows = rows;
        List<int[]> partition = facets.partition(rows);
        roles = new DimensionRoles(rows, partition);
        for (int[] facet : partition) {
            List<Series> all = cut(facet);
            int count = Math.min(MOST, all.size());
            byFacet.add(EvenSample.of(count, all.size())
                    .mapToObj(i -> ordered(all.get(i)))
                    .toList());
            found += all.size();
            drawn += count;
        }
    }

    /** Whether the legend must name its series. */
    boolean isNamed() {
        return !roles.named.isEmpty();
    }

    private List<Series> cut(int[] facet) {
        Map<List<Integer>, Indices> groups = new LinkedHashMap<>();
        Indices group = new Indices();
        int previous = -1;
        int reference = Arrays.stream(facet).filter(rows::isKept).findFirst().orElse(-1);
        boolean byPath = rows.layer.kind == LayerKind.PATHS;
        for (int row : reference < 0 ? new int[0] : facet) {
            if (!agree(roles.idle, row, reference)) {
                continue;
            }
            if (previous < 0
                    || !agree(roles.splits, row, previous)
                    || (byPath && rows.path(row) != rows.path(previous))) {
                List<Integer> key = new ArrayList<>(List.of(byPath ? rows.path(row) : 0));
                for (Dimension split : roles.splits) {
                    key.add(split.index(rows, row));
                }
                groups.putIfAbsent(key, new Indices());
                group = Objects.requireNonNull(groups.get(key));
            }
            group.put(row);
            previous = row;
        }
        List<Series> allSeries = new ArrayList<>();
        for (Indices each : groups.values()) {
            Series series = filtered(each.toArray());
            if (series.first >= 0) {
                allSeries.add(series);
            }
        }
        return allSeries;
    }

    private boolean agree(List<Dimension> dimensions, int row, int other) {
        for (int i = 0; i < dimensions.size(); i++) {
            if (dimensions.get(i).index(rows, row) != dimensions.get(i).index(rows, other)) {
                return false;
            }
        }
        return true;
    }

    /** Drops the rows that where: leaves out. A curve has a gap where it skips some of its own. */
    private Series filtered(int[] group) {
        Dimension along = rows.layer.kind.isCurve() ? roles.along : null;
        Indices kept = new Indices();
        int first = -1;
        int last = -1;
        boolean skipped = false;
        for (int row : group) {
            if (rows.isKept(row)) {
                if (along != null && skipped && last >= 0 && along.index(rows, row) > along.index(rows, last) + 1) {
                    kept.put(-1);
                }
                kept.put(row);
                first = first < 0 ? row : first;
                last = row;
            }
            skipped = !rows.isKept(row);
        }
        return new Series(kept.toArray(), first);
    }

    /** A curve follows the design, unless that has no order of its own or x is a parameter listed out of order. */
    private Series ordered(Series series) {
        Dimension along = roles.along;
        if (!rows.layer.kind.isCurve() || along == null) {
            return series;
        }
        double[] x = rows.column("x");
        if (along.kind() != Dimension.Kind.SAMPLE
                && !(along.names().equals(List.of(rows.layer.text("x")))
                        && Monotonicity.of(LayerRows.pick(x, series.rows)).turnsBack())) {
            return series;
        }
        int[] sorted = Arrays.stream(series.rows)
                .filter(row -> row >= 0)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> x[row]))
                .mapToInt(row -> row)
                .toArray();
        return new Series(sorted, series.first);
    }
}
