package driftlab.figure;

import driftlab.figure.chart.Colors;
import driftlab.figure.chart.MarkStyle;
import driftlab.figure.scene.Dash;
import driftlab.figure.scene.Marker;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Chooses the look of each series of one layer, with an eye to the other layers of its plot. */
final class SeriesStyles {

    /** Rows that are drawn with one look. */
    record Piece(int[] rows, int first, MarkStyle look) {}

    private final PlotSeries allSeries;
    private final Layer layer;
    private final Coloring coloring;
    private final SiblingLayers plot;
    private final Palette palette;
    private final PlainColors plain;
    private final List<List<String>> names;
    private final Set<String> distinctNames = new LinkedHashSet<>();

    /** The layer's own label, dash, marker and size. */
    private final MarkStyle own;

    SeriesStyles(PlotSeries allSeries, Coloring coloring, SiblingLayers plot, Palette palette) {
        this.allSeries = allSeries;
        this.coloring = coloring;
        this.plot = plot;
        this.palette = palette;
        layer = allSeries.rows.layer;
        names = new SeriesLabels(allSeries.rows, allSeries.roles).in(allSeries.byFacet);
        for (List<String> facet : names) {
            distinctNames.addAll(facet);
        }
        own = new LayerStyle(layer, plot).choose(allSeries.drawn > 12L * names.size());
        plain = new PlainColors(allSeries, layer, plot, palette);
    }

    /** Whether colour is taken, so that only a dash or a marker can tell the series apart. */
    private boolean needsCues() {
        return allSeries.isNamed() && (coloring.isUsed() || layer.styling.color() != null);
    }

    private boolean hasCues() {
        long rivals =
                plot.families().stream().filter(each -> each.kind == layer.kind).count();
        return layer.styling.dash() == null
                && layer.styling.marker() == null
                && layer.kind != LayerKind.BAND
                && (needsCues()
                        ? distinctNames.size() <= Dash.values().length
                        : rivals == 1 && layer.kind != LayerKind.PATHS);
    }

    /** What the legend cannot tell apart, where that was not plainly meant. */
    Optional<String> blurred() {
        List<Dimension> merged = needsCues() && !hasCues() && coloring.isUsed() ? allSeries.roles.named : List.of();
        if (layer.kind == LayerKind.POINTS && layer.has("color") && layer.variantAxis.isEmpty()) {
            merged = allSeries.roles.varying.stream()
                    .filter(each -> each.kind() == Dimension.Kind.VARIANT)
                    .toList();
        }
        return merged.isEmpty()
                ? Optional.empty()
                : Optional.of("The look of " + layer.problem() + " does not show which "
                        + merged.get(0).names().get(0) + " it belongs to.");
    }

    /** The looks that the legend needs and no piece has. */
    List<MarkStyle> keys() {
        List<MarkStyle> keys = new ArrayList<>();
        if (allSeries.isNamed() || coloring.isUsed()) {
            keys.add(layer.styling.color() != null ? own.colored(layer.styling.color()) : own);
        }
        for (String name : needsCues() && hasCues() ? distinctNames : Set.<String>of()) {
            keys.add(cued(own, name)
                    .labelled(name)
                    .colored(layer.styling.color() != null ? layer.styling.color() : Colors.DARK));
        }
        for (int number = 0; number < coloring.classes().size() - 1; number++) {
            keys.add(ofClass(own, number));
        }
        return keys;
    }

    List<Piece> pieces(int facet) {
        List<Piece> pieces = new ArrayList<>();
        List<PlotSeries.Series> all = allSeries.byFacet.get(facet);
        for (int n = 0; n < all.size(); n++) {
            PlotSeries.Series series = all.get(n);
            String name = names.get(facet).get(n);
            MarkStyle look = allSeries.isNamed() && hasCues() ? cued(own, name) : own;
            for (int number = 0; number < coloring.classes().size(); number++) {
                int[] members = coloring.members(series.rows(), number, layer.kind.isCurve());
                if (members.length > 0) {
                    pieces.add(new Piece(members, members[0], ofClass(look, number)));
                }
            }
            if (coloring.isShaded()) {
                pieces.add(new Piece(series.rows(), series.first(), look.labelled("")));
            } else if (!coloring.isUsed()) {
                pieces.add(new Piece(series.rows(), series.first(), plain.styled(look, name, n, all.size())));
            }
        }
        return pieces;
    }

    private MarkStyle cued(MarkStyle look, String name) {
        int ordinal = needsCues() ? List.copyOf(distinctNames).indexOf(name) : palette.ordinal(name);
        return look.with(Dash.nth(ordinal)).with(Marker.nth(ordinal));
    }

    private MarkStyle ofClass(MarkStyle look, int number) {
        String name = coloring.classes().get(number);
        MarkStyle marked = (layer.styling.marker() == null ? look.with(Marker.nth(number)) : look).labelled(name);
        if (number == coloring.classes().size() - 1) {
            return marked.colored(Colors.PALE);
        }
        if (!allSeries.isNamed() && layer.isParameter("color") && hasOwnDash()) {
            marked = marked.with(Dash.nth(number));
        }
        return marked.colored(
                !coloring.isCondition() ? palette.color(name) : number == 0 ? plain.background() : Colors.ORANGE);
    }

    private boolean hasOwnDash() {
        return layer.styling.dash() == null
                && layer.kind != LayerKind.PATHS
                && plot.ofKind(layer.kind).size() == 1;
    }
}
