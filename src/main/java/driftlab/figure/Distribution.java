package driftlab.figure;

import static driftlab.expr.Exprs.number;

import driftlab.experiment.TheoryValues;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.figure.chart.Axis;
import driftlab.figure.chart.Colors;
import driftlab.figure.chart.Histograms;
import driftlab.figure.chart.Mark;
import driftlab.figure.chart.MarkStyle;
import driftlab.figure.scene.Dash;
import driftlab.results.Results;
import driftlab.support.Prose;
import driftlab.theory.numeric.Answer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Draws a layer's histograms or distribution functions, and the stationary law beside them. */
final class Distribution {
    private static final int SMOOTH = 200;

    /** A density that is singular or a spike is cut off at so many times the tallest bar. */
    private static final double HEADROOM = 2;

    private final PlotSeries allSeries;
    private final Layer layer;
    private final Axis axis;
    private final boolean sharesBins;
    private final Results results;
    private final Set<String> notes;
    private final Map<Integer, double[]> edgesByFacet = new HashMap<>();

    Distribution(PlotSeries allSeries, Axis axis, boolean sharesBins, Results results, Set<String> notes) {
        this.allSeries = allSeries;
        this.axis = axis;
        this.sharesBins = sharesBins;
        this.results = results;
        this.notes = notes;
        layer = allSeries.rows.layer;
    }

    void draw(int facet, SeriesStyles.Piece piece, MarkStyle look, List<Mark> marks, List<Mark> overlays) {
        double[] values = allSeries.rows.pick("x", piece.rows());
        boolean exact = layer.given.flag("exact");
        if (layer.kind == LayerKind.CDF) {
            marks.add(Histograms.cumulative(values, look));
            if (exact) {
                double[] shares = Arrays.copyOfRange(Histograms.between(0, 1, SMOOTH, false), 1, SMOOTH);
                overlay(law(Form.STATIONARY_QUANTILE, piece.first(), shares), shares, look, overlays);
            }
            return;
        }
        double[] edges = edgesByFacet.computeIfAbsent(sharesBins ? -1 : facet, this::edges);
        boolean counts = layer.given.flag("counts");
        double[] heights = counts ? Histograms.counts(values, edges) : Histograms.densities(values, edges);
        marks.add(new Mark.Bars(edges, heights, look));
        if (exact && heights.length > 0) {
            long total = Arrays.stream(values).filter(Double::isFinite).count();
            double[] x = Histograms.between(edges[0], edges[heights.length], SMOOTH, axis.log() && edges[0] > 0);
            x = Arrays.copyOfRange(x, 1, SMOOTH);
            double[] y = law(Form.STATIONARY_DENSITY, piece.first(), x);
            double ceiling = HEADROOM * Arrays.stream(heights).max().orElseThrow();
            for (int i = 0, bin = 0; i < x.length; i++) {
                while (bin + 1 < heights.length && edges[bin + 1] <= x[i]) {
                    bin++;
                }
                y[i] *= counts ? total * (edges[bin + 1] - edges[bin]) : 1;
                if (y[i] > ceiling) {
                    y[i] = Double.NaN;
                    notes.add("The stationary density is left out where it is over twice the tallest bar.");
                }
            }
            overlay(x, y, look, overlays);
        }
    }

    /** The bins of one panel, or with -1 of all. */
    private double[] edges(int facet) {
        List<PlotSeries.Series> sharing =
                facet < 0 ? allSeries.byFacet.stream().flatMap(List::stream).toList() : allSeries.byFacet.get(facet);
        List<double[]> samples = sharing.stream()
                .map(series -> allSeries.rows.pick("x", series.rows()))
                .toList();
        double[] edges = layer.given.numbers("bins");
        if (edges.length == 0) {
            edges = Histograms.edges(samples, axis, (int) layer.given.number("bins", 1, Integer.MAX_VALUE, true));
        }
        double[] bounds = edges;
        long hidden = samples.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .filter(v -> bounds.length == 0
                        || v < bounds[0]
                        || v > bounds[bounds.length - 1]
                        || !axis.admits(v)
                        || v < axis.low()
                        || v > axis.high())
                .count();
        if (hidden > 0) {
            notes.add("Not shown: " + Prose.count(hidden, "value") + " of " + layer.text("x")
                    + " outside the bins or the axis.");
        }
        return edges;
    }

    /** A function of the stationary law at a row's point. */
    private double[] law(Form form, int row, double[] arguments) {
        int variant = allSeries.rows.variant(row);
        int point = allSeries.rows.point(row);
        TheoryValues.AtPoint theory = results.variants().get(variant).at(point).theory();
        Expr observed = layer.meaning("x", variant).observed().orElseThrow();
        List<Answer> answers = Arrays.stream(arguments)
                .mapToObj(argument -> theory.answer(Call.of(form, observed, number(argument))))
                .toList();
        if (answers.stream().allMatch(Answer::isMissing)) {
            String why = answers.get(0).note();
            String lead = "No exact curve";
            if (notes.stream().filter(note -> note.startsWith(lead)).count() < 3) {
                notes.add(lead + " at " + results.plan().job().describe(variant, point) + ", as " + why + ".");
            } else {
                notes.add("Further points have no exact curve either.");
            }
        }
        return answers.stream().mapToDouble(Answer::value).toArray();
    }

    private void overlay(double[] x, double[] y, MarkStyle look, List<Mark> overlays) {
        if (IntStream.range(0, x.length).allMatch(i -> Double.isNaN(x[i] + y[i]))) {
            return;
        }
        boolean isCdf = layer.kind == LayerKind.CDF;
        MarkStyle key = MarkStyle.of(isCdf ? "stationary law" : "stationary density", Colors.BLACK)
                .with(isCdf ? Dash.DOTTED : Dash.SOLID)
                .sized(1.5);
        if (allSeries.roles.splits.isEmpty() || isCdf) {
            overlays.add(new Mark.Line(x, y, key));
        } else {
            overlays.add(new Mark.Line(new double[0], new double[0], key));
            overlays.add(new Mark.Line(x, y, look.labelled("").with(Dash.SOLID).sized(1.5)));
        }
    }
}
