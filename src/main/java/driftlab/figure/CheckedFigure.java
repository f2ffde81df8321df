package driftlab.figure;

import driftlab.experiment.Figure;
import driftlab.experiment.Plan;
import driftlab.figure.chart.Chart;
import driftlab.figure.chart.Sheet;
import driftlab.results.Results;
import driftlab.source.BadInput;
import driftlab.source.Problems;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A declared figure with every option read. To make one is to check it. */
final class CheckedFigure {
    final String name;
    final OptionReader given;
    final List<Plot> plots = new ArrayList<>();
    final Facets facets;
    final List<String> formats;
    private final String title;
    private final int columns;
    private final double[] size;
    private final String axes;

    CheckedFigure(Figure figure, Plan plan) {
        name = figure.name();
        given = new OptionReader(figure.options(), figure.at());
        Problems problems = new Problems();
        problems.collect(() -> given.allow(LayerKind.FIGURE_OPTIONS, "a figure"));
        List<OptionReader> heads = new ArrayList<>(List.of(given));
        List<List<Layer>> layers = new ArrayList<>(List.of(new ArrayList<>()));
        for (Figure.Layer line : figure.layers()) {
            problems.collect(() -> read(line, plan, heads, layers));
        }
        problems.throwIfAny();
        facets = new Facets(given, plan);
        for (int i = heads.size() > 1 && layers.get(0).isEmpty() ? 1 : 0; i < heads.size(); i++) {
            plots.add(Plot.of(heads.get(i), given, layers.get(i), i > 0));
            checkColorMaps(layers.get(i));
        }
        Facets.limit((double) plots.size() * facets.count(), given);
        title = given.text("title", "");
        columns = (int) given.number("columns", 1, Facets.MOST, true);
        axes = given.text("axes", "");
        if (given.has("axes")) {
            given.choice("axes", axes, List.of("shared", "free"));
        }
        size = given.has("size") ? given.numbers("size") : new double[2];
        if (given.has("size")
                && (size.length != 2 || !(Math.min(size[0], size[1]) >= 120 && Math.max(size[0], size[1]) <= 4000))) {
            throw given.mismatch(
                    "size",
                    "a width and a height, from 120 to 4000 pixels",
                    "Write, say, size: [500, 350]. An inch is 96.");
        }
        formats = given.texts("format");
        for (String format : formats) {
            given.choice("format", format, Drawing.FORMATS);
        }
    }

    private static void read(Figure.Layer line, Plan plan, List<OptionReader> heads, List<List<Layer>> layers) {
        LayerKind kind = LayerKind.of(line);
        OptionReader options = new OptionReader(line.options(), line.at());
        if (kind == LayerKind.PANEL) {
            heads.add(options);
            layers.add(new ArrayList<>());
            options.allow(kind.options(), "a panel");
        } else {
            Layer layer = new Layer(kind, options, plan);
            new LayerChecks(layer).run();
            layers.get(layers.size() - 1).add(layer);
        }
    }

    private void checkColorMaps(List<Layer> layers) {
        for (Layer layer : layers) {
            if (layer.kind == LayerKind.COLOR_MAP && layer.variants.size() > 1 && !facets.areBy("variant")) {
                throw new BadInput(
                        layer.given.at(),
                        "the colour maps of the variants would hide one another",
                        "Give the figure panels: 'variant', or pick one with variant: 'name'.");
            }
        }
    }

    boolean sharesAxes() {
        return !axes.equals("free");
    }

    Sheet sheet(Results results) {
        Set<String> notes = new LinkedHashSet<>();
        List<PlotDrawer> drawers = new ArrayList<>();
        for (Plot plot : plots) {
            drawers.add(new PlotDrawer(plot, this, results, notes));
        }
        List<Chart> charts = new ArrayList<>();
        for (int facet = 0; facet < facets.count(); facet++) {
            for (int p = 0; p < plots.size(); p++) {
                int family = !sharesAxes() ? Chart.ALONE : axes.equals("shared") ? firstAlike(p) : p;
                charts.add(drawers.get(p).chart(facet, family));
            }
        }
        // A pair of values that no point has keeps its place in a grid, but a lone value needs no empty panel.
        if (facets.columns() == 0 && plots.size() == 1 && charts.size() > 1) {
            List<Chart> filled = new ArrayList<>();
            for (int facet = 0; facet < charts.size(); facet++) {
                filled.addAll(drawers.get(0).hasRows(facet) ? List.of(charts.get(facet)) : List.of());
            }
            charts = filled.isEmpty() ? charts : filled;
        }
        return new Sheet(title, charts, columns(charts.size()), (int) size[0], (int) size[1], List.copyOf(notes));
    }

    /** Only axes that were asked for alike can share a range. */
    private int firstAlike(int plot) {
        int first = 0;
        while (!demands(plots.get(first)).equals(demands(plots.get(plot)))) {
            first++;
        }
        return first;
    }

    private static List<List<Object>> demands(Plot plot) {
        return Stream.of(plot.x(), plot.y(), plot.shade())
                .map(axis -> List.<Object>of(axis.log(), axis.low(), axis.high(), axis.categories()))
                .toList();
    }

    private int columns(int charts) {
        if (columns > 0) {
            return columns;
        }
        if (plots.size() > 1 && facets.count() > 1) {
            return plots.size();
        }
        return facets.columns() > 0 ? facets.columns() : charts == 4 ? 2 : charts <= 9 ? 3 : charts <= 24 ? 4 : 6;
    }
}
