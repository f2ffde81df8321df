package driftlab.figure;

import driftlab.figure.chart.Colors;
import driftlab.figure.chart.Lattice;
import driftlab.figure.chart.Mark;
import driftlab.figure.chart.MarkStyle;
import driftlab.support.Prose;
import driftlab.support.Sorted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns one layer's pieces into marks. */
record LayerDrawer(
        PlotSeries allSeries,
        Coloring coloring,
        SeriesStyles styles,
        Plot plot,
        Distribution distribution,
        Set<String> notes) {
    private static final int[] NO_ROWS = {};

    void draw(int facet, List<Mark> marks) {
        Layer layer = allSeries.rows.layer;
        Lattice lattice = layer.kind == LayerKind.COLOR_MAP ? lattice(facet) : null;
        for (MarkStyle key : styles.keys()) {
            marks.add(
                    lattice != null
                            ? new Mark.Cells(new double[0], new double[0], new double[0], false, key)
                            : mark(NO_ROWS, key));
        }
        List<Mark> overlays = new ArrayList<>();
        for (SeriesStyles.Piece piece : styles.pieces(facet)) {
            MarkStyle whole =
                    coloring.isShaded() ? piece.look().shaded(coloring.values()[piece.first()]) : piece.look();
            if (lattice != null) {
                marks.add(cells(lattice, allSeries.byFacet.get(facet).get(0).rows(), piece));
            } else if (layer.kind.isDistribution()) {
                distribution.draw(facet, piece, whole, marks, overlays);
            } else {
                whiskers(piece, whole, marks);
                marks.add(
                        mark(piece.rows(), layer.kind == LayerKind.BAND || layer.kind.isRule() ? whole : piece.look()));
            }
        }
        marks.addAll(overlays);
    }

    private Mark mark(int[] picked, MarkStyle look) {
        LayerRows rows = allSeries.rows;
        double[] shades = coloring.isShaded() ? LayerRows.pick(coloring.values(), picked) : new double[0];
        return switch (rows.layer.kind) {
            case POINTS, COLOR_MAP -> new Mark.Points(rows.pick("x", picked), rows.pick("y", picked), shades, look);
            case LINE, PATHS -> new Mark.Line(rows.pick("x", picked), rows.pick("y", picked), shades, false, look);
            case BAND ->
                new Mark.Band(rows.pick("x", picked), rows.pick("low", picked), rows.pick("high", picked), look);
            case HORIZONTAL -> new Mark.Rule(false, rows.pick("y", picked), look);
            case VERTICAL -> new Mark.Rule(true, rows.pick("x", picked), look);
            case HISTOGRAM -> new Mark.Bars(new double[0], new double[0], look);
            default -> new Mark.Line(new double[0], new double[0], look);
        };
    }

    private void whiskers(SeriesStyles.Piece piece, MarkStyle whole, List<Mark> marks) {
        LayerRows rows = allSeries.rows;
        int[] picked = piece.rows();
        boolean ofOneShade = !coloring.isShaded()
                || Arrays.stream(picked).allMatch(row -> row < 0 || coloring.values()[row] == whole.shade());
        MarkStyle look = ofOneShade ? whole : whole.colored(Colors.GREY);
        if (rows.layer.has("low") && rows.layer.kind != LayerKind.BAND) {
            marks.add(new Mark.Whiskers(
                    true, rows.pick("x", picked), rows.pick("low", picked), rows.pick("high", picked), look));
        }
        for (String option : List.of("error", "xError")) {
            if (rows.layer.has(option)) {
                boolean vertical = option.equals("error");
                double[] low = rows.pick(vertical ? "y" : "x", picked);
                double[] high = low.clone();
                double[] error = rows.pick(option, picked);
                for (int i = 0; i < error.length; i++) {
                    low[i] -= error[i];
                    high[i] += error[i];
                }
                marks.add(new Mark.Whiskers(vertical, rows.pick(vertical ? "x" : "y", picked), low, high, look));
            }
        }
    }

    private @Nullable Lattice lattice(int facet) {
        if (allSeries.byFacet.get(facet).isEmpty()) {
            return null;
        }
        int[] picked = allSeries.byFacet.get(facet).get(0).rows();
        double[] x = allSeries.rows.pick("x", picked);
        double[] y = allSeries.rows.pick("y", picked);
        Lattice lattice = Lattice.of(x, plot.x(), y, plot.y()).orElse(null);
        long unplaced = 0;
        for (int i = 0; i < x.length; i++) {
            boolean belowLog = !plot.x().admits(x[i]) || !plot.y().admits(y[i]);
            unplaced += lattice != null && belowLog && Double.isFinite(x[i]) && Double.isFinite(y[i]) ? 1 : 0;
        }
        if (unplaced > 0) {
            notes.add("Not shown: " + Prose.count(unplaced, "cell") + " at 0 or less, on a log axis.");
        }
        if (lattice == null
                && (double) Sorted.distinct(x, plot.x()::admits).length * Sorted.distinct(y, plot.y()::admits).length
                        < x.length) {
            notes.add("Several values of " + coloring.name() + " lie at one place, where only one can be seen.");
        }
        return lattice;
    }

    private Mark cells(Lattice lattice, int[] all, SeriesStyles.Piece piece) {
        double[] values = LayerRows.pick(coloring.values(), all);
        if (!coloring.isShaded()) {
            Arrays.setAll(values, i -> values[i] == coloring.values()[piece.first()] ? 1 : Double.NaN);
        }
        return lattice.filled(values, coloring.isShaded(), piece.look());
    }
}
