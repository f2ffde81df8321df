package driftlab.figure;

import driftlab.figure.chart.Axis;
import driftlab.figure.chart.Chart;
import driftlab.figure.chart.Colors;
import driftlab.figure.chart.Mark;
import driftlab.figure.scene.Greek;
import driftlab.run.Results;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads one plot's layers from results, and makes the chart of each of its panels. */
final class PlotDrawer {
    private final Plot plot;
    private final Facets facets;
    private final List<Strands> all = new ArrayList<>();
    private final List<LayerDrawer> layers = new ArrayList<>();
    private final Axis shade;

    /** Adds to the notes whatever the plot leaves out. */
    PlotDrawer(Plot plot, Blueprint figure, Results results, Set<String> notes) {
        this.plot = plot;
        facets = figure.facets;
        // A colour bar that nobody asked for suits itself to the sweep that it shows.
        boolean geometric = !figure.given.has("logColor")
                && Double.isNaN(plot.shade().low())
                && Double.isNaN(plot.shade().high());
        Set<String> shadeNames = new LinkedHashSet<>();
        Wardrobe wardrobe = new Wardrobe();
        for (Layer layer : plot.layers()) {
            all.add(new Strands(new Rows(layer, results), facets));
            if (layer.styling.color() != null) {
                wardrobe.reserve(layer.styling.color());
            } else if (layer.colorIsCondition()) {
                wardrobe.reserve(Colors.ORANGE);
            }
        }
        for (Strands strands : all) {
            Coloring coloring = Coloring.of(strands);
            Dresser dresser = new Dresser(strands, coloring, new Company(all), wardrobe);
            Omissions.note(strands, coloring, results, notes);
            dresser.blurred().ifPresent(notes::add);
            layers.add(new LayerDrawer(
                    strands,
                    coloring,
                    dresser,
                    plot,
                    new Distribution(strands, plot.x(), figure.sharesAxes(), results, notes),
                    notes));
            if (coloring.isShaded()) {
                shadeNames.add(Greek.letter(coloring.name()));
                geometric &= strands.roles.shaded != null && Dimension.isGeometric(coloring.values());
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
                .anyMatch(strands -> !strands.rows.layer.kind.isRule()
                        && !strands.byFacet.get(facet).isEmpty());
    }

    Chart chart(int facet, int family) {
        List<Mark> marks = new ArrayList<>();
        for (LayerDrawer layer : layers) {
            layer.draw(facet, marks);
        }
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
