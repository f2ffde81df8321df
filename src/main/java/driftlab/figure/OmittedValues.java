package driftlab.figure;

import driftlab.experiment.Level;
import driftlab.experiment.Quantity;
import driftlab.experiment.Reference;
import driftlab.expr.Call;
import driftlab.expr.Form;
import driftlab.results.PointResult;
import driftlab.results.Results;
import driftlab.support.Prose;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Says which of a layer's values do not reach the chart. */
final class OmittedValues {
    private OmittedValues() {}

    static void note(PlotSeries allSeries, Coloring coloring, Results results, Set<String> notes) {
        LayerRows rows = allSeries.rows;
        Layer layer = rows.layer;
        boolean capped = allSeries.drawn < allSeries.found;
        if (capped && layer.kind != LayerKind.PATHS) {
            notes.add("Drawn: an even sample of " + Prose.grouped(allSeries.drawn) + " series of " + layer.problem()
                    + " out of " + Prose.grouped(allSeries.found) + ".");
        }
        if (layer.data == null && (layer.level == Level.PATH || layer.level == Level.TRAJECTORY)) {
            long[] paths = rows.pathCounts(results);
            long drawn = capped && layer.kind == LayerKind.PATHS ? allSeries.drawn : paths[0];
            if (drawn < paths[1]) {
                notes.add("Drawn: a sample of " + Prose.count(drawn, "path") + " out of " + Prose.grouped(paths[1])
                        + ".");
            }
        }
        if (layer.data == null) {
            notePathsLeftOut(rows, results, notes);
        }
        for (String option : layer.written.keySet()) {
            if (!option.equals("where") && !option.equals("color")) {
                long missing = count(allSeries, rows.column(option), Double.NaN);
                if (missing > 0) {
                    notes.add((layer.kind.isDistribution() ? "Left out of the distribution: " : "Not shown: ")
                            + Prose.count(missing, "value") + " of " + layer.text(option)
                            + ", missing or infinite.");
                }
            }
        }
        long uncolored = !coloring.isUsed()
                ? 0
                : count(
                        allSeries,
                        coloring.values(),
                        coloring.isShaded() ? Double.NaN : coloring.classes().size() - 1);
        if (uncolored > 0 && coloring.isShaded()) {
            notes.add("With no colour: " + Prose.count(uncolored, "value") + " of " + coloring.name()
                    + ", missing or infinite.");
        } else if (uncolored > 0 && !layer.styling.classes().isEmpty()) {
            notes.add("The labels name the values 0 to "
                    + (layer.styling.classes().size() - 1) + " of " + coloring.name() + "; "
                    + Prose.count(uncolored, "value") + " had none of them.");
        }
    }

    /** A statistic of fewer paths than were run looks like any other. */
    private static void notePathsLeftOut(LayerRows rows, Results results, Set<String> notes) {
        Layer layer = rows.layer;
        if (layer.level != Level.POINT && layer.level != Level.SERIES) {
            return;
        }
        Set<String> said = new HashSet<>();
        for (String option : layer.written.keySet()) {
            long worstUsed = 1;
            long worstRun = 1;
            Set<PointResult> seen = new HashSet<>();
            for (int row = 0; row < rows.size(); row++) {
                PointResult point =
                        results.variants().get(rows.variant(row)).points().get(rows.point(row));
                // A value that is missing is not drawn, and has a note of its own.
                long used = rows.isKept(row) && !Double.isNaN(rows.column(option)[row]) && seen.add(point)
                        ? pathsUsed(layer, option, rows.variant(row), point)
                        : point.paths();
                if ((double) used * worstRun < (double) worstUsed * point.paths()) {
                    worstUsed = used;
                    worstRun = point.paths();
                }
            }
            String basis = Prose.grouped(worstUsed) + " of " + Prose.count(worstRun, "path");
            if (worstUsed < worstRun && said.add(basis)) {
                notes.add(layer.text(option)
                        + " leaves out paths that failed, have no value or were not kept. It rests on as few as "
                        + basis + ".");
            }
        }
    }

    private static long pathsUsed(Layer layer, String option, int variant, PointResult point) {
        Quantity quantity = layer.quantity(option, variant);
        long used = quantity.averagedColumns()
                .mapToLong(column -> point.column(column).count())
                .reduce(point.paths(), Math::min);
        for (Call call : quantity.formula().find(Call.class)) {
            if (Form.Kind.STATISTIC.matches(call) && Reference.RECORD.matches(call.argument(0))) {
                used = Math.min(
                        used,
                        point.fewestRecorded(
                                layer.plan.job().problems().get(variant), Reference.RECORD.indexIn(call.argument(0))));
                used = call.form() == Form.QUANTILE
                        ? Math.min(used, point.wholeTrajectories().size())
                        : used;
            }
        }
        return used;
    }

    /** How many of the values that are drawn are not finite, or are the odd one. */
    private static long count(PlotSeries allSeries, double[] values, double odd) {
        BitSet hit = new BitSet();
        for (List<PlotSeries.Series> facet : allSeries.byFacet) {
            for (PlotSeries.Series series : facet) {
                for (int row : series.rows()) {
                    if (row >= 0 && (!Double.isFinite(values[row]) || values[row] == odd)) {
                        hit.set(row);
                    }
                }
            }
        }
        return hit.cardinality();
    }
}
