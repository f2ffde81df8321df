package driftlab.figure;

import driftlab.experiment.Level;
import driftlab.figure.chart.Colors;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out what each dimension of a layer's rows is for: to run along, to tell series apart, or nothing. */
final class DimensionRoles {
    /** The one that a curve follows. */
    final @Nullable Dimension along;

    /** Each combination of these is a series. */
    final List<Dimension> splits = new ArrayList<>();

    /** Those that change none of the layer's values, so that one of their series stands for all. */
    final List<Dimension> idle = new ArrayList<>();

    /** The one that a colour bar shows, where there are too many series for a legend. */
    final @Nullable Dimension shaded;

    /** The splits that the legend must name. */
    final List<Dimension> named = new ArrayList<>();

    /** Those that differ within some panel. */
    final List<Dimension> varying = new ArrayList<>();

    private final LayerRows rows;
    private final Layer layer;
    private final IdentityHashMap<Dimension, Integer> counts = new IdentityHashMap<>();

    DimensionRoles(LayerRows rows, List<int[]> facets) {
        this.rows = rows;
        layer = rows.layer;
        for (Dimension dimension : Dimension.all(layer.plan)) {
            count(dimension, facets);
        }
        along = layer.kind.isCurve() || layer.kind == LayerKind.POINTS ? chooseAlong() : null;
        double series = 1;
        Dimension largest = null;
        for (Dimension each : varying) {
            if (!isSame(each, along) && separates(each)) {
                boolean isIdle = !layer.kind.isDistribution()
                        && layer.level == Level.POINT
                        && layer.indices.isEmpty()
                        && !matters(each);
                (isIdle ? idle : splits).add(each);
            }
        }
        for (Dimension each : splits) {
            series *= count(each);
            boolean isNumber = each.kind() != Dimension.Kind.VARIANT;
            largest = isNumber && (largest == null || count(each) >= count(largest)) ? each : largest;
        }
        shaded = series > Colors.SERIES.size() && !layer.given.has("color") ? largest : null;
        for (Dimension each : splits) {
            if (!isSame(each, shaded) && !colorTells(each)) {
                named.add(each);
            }
        }
        if (layer.kind == LayerKind.POINTS && shaded != null) {
            splits.clear();
            splits.addAll(named);
        }
    }

    private static boolean isSame(Dimension one, @Nullable Dimension other) {
        return other != null && one.kind() == other.kind() && one.names().equals(other.names());
    }

    private void count(Dimension dimension, List<int[]> facets) {
        BitSet seen = new BitSet();
        boolean varies = false;
        for (int[] facet : facets) {
            int first = -1;
            for (int row : facet) {
                if (rows.isKept(row)) {
                    int index = dimension.index(rows, row);
                    seen.set(index);
                    first = first < 0 ? index : first;
                    varies |= index != first;
                }
            }
        }
        counts.put(dimension, seen.cardinality());
        if (varies) {
            varying.add(dimension);
        }
    }

    private int count(Dimension dimension) {
        return counts.getOrDefault(dimension, 1);
    }

    /** The one that was asked for, or that x is made of, or that y is made of, or else the longest. */
    private @Nullable Dimension chooseAlong() {
        Dimension best = null;
        long bestClaim = -1;
        for (Dimension each : varying) {
            int claim = 0;
            if (!Collections.disjoint(each.names(), layer.given.names("along"))) {
                claim = 5;
            } else if (each.kind() == Dimension.Kind.VARIANT) {
                claim = layer.variantAxis.isEmpty() ? -1 : 4;
            } else if (each.kind() == Dimension.Kind.SITE && isProfile() && layer.uses("x", each.names())) {
                claim = 4;
            } else if (each.kind() == Dimension.Kind.TIME) {
                claim = !isProfile()
                                && (layer.kind == LayerKind.PATHS
                                        || layer.level("x").compareTo(Level.SERIES) >= 0)
                        ? 4
                        : 1;
            } else if (layer.kind == LayerKind.PATHS) {
                claim = -1;
            } else if (layer.uses("x", each.names()) || layer.uses("y", each.names())) {
                claim = layer.uses("x", each.names()) ? 3 : 2;
            }
            long rank = (2L * claim + (layer.uses("color", each.names()) ? 0 : 1)) << 32 | count(each);
            if (claim >= 0 && rank >= bestClaim) {
                best = each;
                bestClaim = rank;
            }
        }
        return best;
    }

    /** Whether x is a place along an index. */
    private boolean isProfile() {
        return layer.uses("x", layer.indices) && layer.level("x") == Level.POINT;
    }

    private boolean separates(Dimension each) {
        boolean isSweep = each.kind() == Dimension.Kind.SWEEP;
        if (layer.kind.isDistribution()) {
            boolean apart =
                    !layer.given.flag("pooled") && (layer.level != Level.POINT || Dimension.isSampled(layer.plan));
            return each.kind() == Dimension.Kind.VARIANT || (isSweep && (apart || colorTells(each)));
        }
        if (layer.kind == LayerKind.POINTS) {
            return !layer.has("color")
                    && each.kind() != Dimension.Kind.SAMPLE
                    && !layer.uses("x", each.names())
                    && !layer.uses("y", each.names());
        }
        return layer.kind != LayerKind.COLOR_MAP;
    }

    private boolean colorTells(Dimension each) {
        return layer.uses("color", each.names())
                && !layer.colorIsCondition()
                && layer.styling.classes().isEmpty();
    }

    /** Whether any value changes with a dimension. There is one row for each variant and point. */
    private boolean matters(Dimension each) {
        for (String option : layer.written.keySet()) {
            double[] values = rows.column(option);
            for (int row = 0; row < values.length; row++) {
                int first = each.kind() == Dimension.Kind.VARIANT
                        ? rows.point(row)
                        : row - each.index(rows, row) * each.stride();
                if (Double.compare(values[row], values[first]) != 0
                        && !(Math.abs(values[row] - values[first]) <= 1e-12 * Math.abs(values[first]))) {
                    return true;
                }
            }
        }
        return false;
    }
}
