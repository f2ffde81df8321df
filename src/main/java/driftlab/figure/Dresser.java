package driftlab.figure;

import driftlab.figure.chart.Colors;
import driftlab.figure.chart.Look;
import driftlab.figure.scene.Dash;
import driftlab.figure.scene.Marker;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Chooses the look of each strand of one layer, with an eye to the other layers of its plot. */
final class Dresser {

    /** Rows that are drawn with one look. */
    record Piece(int[] rows, int first, Look look) {}

    private final Strands strands;
    private final Layer layer;
    private final Coloring coloring;
    private final Company plot;
    private final Wardrobe wardrobe;
    private final PlainColors plain;
    private final List<List<String>> names;
    private final Set<String> distinctNames = new LinkedHashSet<>();

    /** The layer's own label, dash, marker and size. */
    private final Look own;

    Dresser(Strands strands, Coloring coloring, Company plot, Wardrobe wardrobe) {
        this.strands = strands;
        this.coloring = coloring;
        this.plot = plot;
        this.wardrobe = wardrobe;
        layer = strands.rows.layer;
        names = new StrandNames(strands.rows, strands.roles).in(strands.byFacet);
        for (List<String> facet : names) {
            distinctNames.addAll(facet);
        }
        own = new OwnLook(layer, plot).choose(strands.drawn > 12L * names.size());
        plain = new PlainColors(strands, layer, plot, wardrobe);
    }

    /** Whether colour is taken, so that only a dash or a marker can tell the series apart. */
    private boolean needsCues() {
        return strands.isNamed() && (coloring.isUsed() || layer.styling.color() != null);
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
        List<Dimension> merged = needsCues() && !hasCues() && coloring.isUsed() ? strands.roles.named : List.of();
        if (layer.kind == LayerKind.POINTS && layer.has("color") && layer.variantAxis.isEmpty()) {
            merged = strands.roles.varying.stream()
                    .filter(each -> each.kind() == Dimension.Kind.VARIANT)
                    .toList();
        }
        return merged.isEmpty()
                ? Optional.empty()
                : Optional.of("The look of " + layer.subject() + " does not show which "
                        + merged.get(0).names().get(0) + " it belongs to.");
    }

    /** The looks that the legend needs and no piece has. */
    List<Look> keys() {
        List<Look> keys = new ArrayList<>();
        if (strands.isNamed() || coloring.isUsed()) {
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
        List<Strands.Strand> all = strands.byFacet.get(facet);
        for (int n = 0; n < all.size(); n++) {
            Strands.Strand strand = all.get(n);
            String name = names.get(facet).get(n);
            Look look = strands.isNamed() && hasCues() ? cued(own, name) : own;
            for (int number = 0; number < coloring.classes().size(); number++) {
                int[] members = coloring.members(strand.rows(), number, layer.kind.isCurve());
                if (members.length > 0) {
                    pieces.add(new Piece(members, members[0], ofClass(look, number)));
                }
            }
            if (coloring.isShaded()) {
                pieces.add(new Piece(strand.rows(), strand.first(), look.labelled("")));
            } else if (!coloring.isUsed()) {
                pieces.add(new Piece(strand.rows(), strand.first(), plain.dress(look, name, n, all.size())));
            }
        }
        return pieces;
    }

    private Look cued(Look look, String name) {
        int ordinal = needsCues() ? List.copyOf(distinctNames).indexOf(name) : wardrobe.ordinal(name);
        return look.with(Dash.nth(ordinal)).with(Marker.nth(ordinal));
    }

    private Look ofClass(Look look, int number) {
        String name = coloring.classes().get(number);
        Look marked = (layer.styling.marker() == null ? look.with(Marker.nth(number)) : look).labelled(name);
        if (number == coloring.classes().size() - 1) {
            return marked.colored(Colors.PALE);
        }
        if (!strands.isNamed() && layer.isParameter("color") && hasOwnDash()) {
            marked = marked.with(Dash.nth(number));
        }
        return marked.colored(
                !coloring.isCondition() ? wardrobe.color(name) : number == 0 ? plain.background() : Colors.ORANGE);
    }

    private boolean hasOwnDash() {
        return layer.styling.dash() == null
                && layer.kind != LayerKind.PATHS
                && plot.ofKind(layer.kind).size() == 1;
    }
}
