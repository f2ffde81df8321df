package driftlab.figure;

import driftlab.figure.chart.Axis;
import driftlab.figure.chart.Chart;
import driftlab.figure.chart.Colors;
import driftlab.figure.chart.Mark;
import driftlab.figure.scene.Greek;
import driftlab.results.Results;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads one plot's layers from results, and makes the chart of each of its panels. */
final class PlotDrawer {
    private final Plot plot;
    private final Facets facets;
    private final List<PlotSeries> all = new ArrayList<>();
    private final List<LayerDrawer> layers = new ArrayList<>();
    private final List<LayerRows> annotations = new ArrayList<>();
    private final Axis shade;

    /** Adds to the notes whatever the plot leaves out. */
    PlotDrawer(Plot plot, CheckedFigure figure, Results results, Set<String> notes) {
        this.plot = plot;
        facets = figure.facets;
        // A colour bar that nobody asked for suits itself to the sweep that it shows.
        boolean geometric = !figure.given.has("logColor")
                && Double.isNaN(plot.shade().low())
                && Double.isNaN(plot.shade().high());
        Set<String> shadeNames = new LinkedHashSet<>();
        Palette palette = new Palette();
        for (Layer layer : plot.layers()) {
            if (layer.kind.isAnnotation()) {
                annotations.add(new LayerRows(layer, results));
                continue;
            }
            all.add(new PlotSeries(new LayerRows(layer, results), facets));
            if (layer.styling.color() != null) {
                palette.reserve(layer.styling.color());
            } else if (layer.colorIsCondition()) {
                palette.reserve(Colors.ORANGE);
            }
        }
        for (PlotSeries allSeries : all) {
            Coloring coloring = Coloring.of(allSeries);
            SeriesStyles styles = new SeriesStyles(allSeries, coloring, new SiblingLayers(all), palette);
            OmittedValues.note(allSeries, coloring, results, notes);
            styles.blurred().ifPresent(notes::add);
            layers.add(new LayerDrawer(
                    allSeries,
                    coloring,
                    styles,
                    plot,
                    new Distribution(allSeries, plot.x(), figure.sharesAxes(), results, notes),
                    notes));
            if (coloring.isShaded()) {
                shadeNames.add(Greek.letter(coloring.name()));
                geometric &= allSeries.roles.shaded != null && Dimension.isGeometric(coloring.values());
            }
        }
        Axis asked = plot.shade();
        shade = new Axis(
                asked.label().isEmpty() ? String.join(", ", shadeNames) : asked.label(),
                asked.log() || geometric,
                asked.low(),
                asked.high(),
                List.of());
    }

    /** Whether a layer that is more than a reference has anything in a panel. */
    boolean hasRows(int facet) {
        return all.stream()
                .anyMatch(allSeries -> !allSeries.rows.layer.kind.isRule()
                        && !allSeries.byFacet.get(facet).isEmpty());
    }

    Chart chart(int facet, int family) {
        List<Mark> marks = new ArrayList<>();
        for (LayerDrawer layer : layers) {
            layer.draw(facet, marks);
        }
        annotations.forEach(
                rows -> marks.addAll(Annotations.of(rows, facets.partition(rows).get(facet))));
        String title = facets.title(facet);
        return new Chart(
                plot.title() + (title.isEmpty() || plot.title().isEmpty() ? "" : ", ") + title,
                plot.x(),
                plot.y(),
                shade,
                marks,
                family);
    }
}
