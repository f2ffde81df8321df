package driftlab.figure;

import driftlab.experiment.Level;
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
    private static final int FEW_PATHS = 30;

    /** Rows that are drawn with one look. */
    record Piece(int[] rows, int first, Look look) {}

    private final Strands strands;
    private final Layer layer;
    private final Coloring coloring;
    private final List<Strands> plot;
    private final Wardrobe wardrobe;
    private final List<List<String>> names;
    private final Set<String> distinctNames = new LinkedHashSet<>();

    /** The layer's own label, dash, marker and size. */
    private final Look own;

    Dresser(Strands strands, Coloring coloring, List<Strands> plot, Wardrobe wardrobe) {
        this.strands = strands;
        this.coloring = coloring;
        this.plot = plot;
        this.wardrobe = wardrobe;
        layer = strands.rows.layer;
        names = strands.names();
        for (List<String> facet : names) {
            distinctNames.addAll(facet);
        }
        Styling styling = layer.styling;
        double size = styling.size() == 0 && layer.kind == LayerKind.PATHS ? 0.8 : styling.size();
        own = new Look(
                label(),
                Colors.DARK,
                Double.NaN,
                styling.marker() != null ? styling.marker() : Marker.nth(freeCue()),
                styling.dash() != null ? styling.dash() : usualDash(),
                size == 0 && layer.kind == LayerKind.LINE && strands.drawn > 12L * names.size() ? 1.1 : size);
    }

    private List<Layer> siblings(LayerKind kind) {
        List<Layer> siblings = new ArrayList<>();
        for (Strands each : plot) {
            if (each.rows.layer.kind == kind) {
                siblings.add(each.rows.layer);
            }
        }
        return siblings;
    }

    /** Layers of one kind are told apart by their expressions, unless the script labels them. */
    private String label() {
        if (layer.styling.label() != null) {
            return layer.styling.label();
        }
        boolean subjects = false;
        boolean variants = false;
        for (Layer sibling : siblings(layer.kind)) {
            subjects |= !sibling.subject().equals(layer.subject());
            variants |= !sibling.variants.equals(layer.variants);
        }
        String variant = variants && layer.variants.size() == 1
                ? layer.given.texts("variant").get(0)
                : "";
        return !subjects || layer.kind.isRule() ? variant : layer.subject() + (variant.isEmpty() ? "" : ", " + variant);
    }

    private Dash usualDash() {
        return layer.kind == LayerKind.PATHS ? Dash.SOLID : Dash.nth(freeCue());
    }

    /** The first dash or marker that no layer of the kind has asked for or been given. */
    private int freeCue() {
        List<Integer> free = new ArrayList<>(layer.kind.isRule() ? List.of(1, 2, 3, 4, 0) : List.of(0, 1, 2, 3, 4));
        int before = 0;
        boolean reached = false;
        for (Strands each : plot) {
            Layer other = each.rows.layer;
            if (other.kind == layer.kind || (other.kind.isRule() && layer.kind.isRule())) {
                Enum<?> asked = other.styling.dash() != null ? other.styling.dash() : other.styling.marker();
                reached |= other.equals(layer);
                if (asked != null) {
                    free.remove(Integer.valueOf(asked.ordinal()));
                } else if (!reached) {
                    before++;
                }
            }
        }
        return free.isEmpty() ? before : free.get(before % free.size());
    }

    private boolean isNamed() {
        return !strands.roles.named.isEmpty();
    }

    /** Whether colour is taken, so that only a dash or a marker can tell the series apart. */
    private boolean needsCues() {
        return isNamed() && (coloring.isUsed() || layer.styling.color() != null);
    }

    private boolean hasCues() {
        int rivals = 0;
        for (Strands each : plot) {
            rivals += each.rows.layer.kind == layer.kind && !each.roles.named.isEmpty() ? 1 : 0;
        }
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
            merged = new ArrayList<>();
            for (Dimension each : strands.roles.varying) {
                merged.addAll(each.kind() == Dimension.Kind.VARIANT ? List.of(each) : List.of());
            }
        }
        return merged.isEmpty()
                ? Optional.empty()
                : Optional.of("The look of " + layer.subject() + " does not show which "
                        + merged.get(0).names().get(0) + " it belongs to.");
    }

    /** The looks that the legend needs and no piece has. */
    List<Look> keys() {
        List<Look> keys = new ArrayList<>();
        if (isNamed() || coloring.isUsed()) {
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
            Look look = isNamed() && hasCues() ? cued(own, name) : own;
            for (int number = 0; number < coloring.classes().size(); number++) {
                int[] members = coloring.members(strand.rows(), number, layer.kind.isCurve());
                if (members.length > 0) {
                    pieces.add(new Piece(members, members[0], ofClass(look, number)));
                }
            }
            if (coloring.isShaded()) {
                pieces.add(new Piece(strand.rows(), strand.first(), look.labelled("")));
            } else if (!coloring.isUsed()) {
                pieces.add(new Piece(strand.rows(), strand.first(), plain(look, name, n, all.size())));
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
        if (!isNamed() && layer.isParameter("color") && hasOwnDash()) {
            marked = marked.with(Dash.nth(number));
        }
        return marked.colored(
                !coloring.isCondition() ? wardrobe.color(name) : number == 0 ? background() : Colors.ORANGE);
    }

    private int background() {
        return layer.kind.isCurve() ? Colors.GREY : Colors.SILVER;
    }

    private boolean hasOwnDash() {
        return layer.styling.dash() == null
                && layer.kind != LayerKind.PATHS
                && siblings(layer.kind).size() == 1;
    }

    private Look plain(Look look, String name, int strand, int count) {
        if (layer.styling.color() != null) {
            return (isNamed() ? look.labelled("") : look).colored(layer.styling.color());
        }
        if (isNamed()) {
            return look.labelled(name).colored(wardrobe.color(name));
        }
        boolean besideLines = !siblings(LayerKind.LINE).isEmpty();
        boolean alone = siblings(layer.kind).size() == 1;
        if (layer.kind == LayerKind.PATHS
                && alone
                && !besideLines
                && count <= FEW_PATHS
                && look.label().isEmpty()) {
            return look.colored(Colors.SERIES.get(strand % Colors.SERIES.size()));
        }
        if (layer.kind.isRule()) {
            return look;
        }
        boolean ofPaths = layer.level == Level.PATH || layer.level == Level.TRAJECTORY;
        boolean isBackdrop = layer.data == null
                ? besideLines && alone
                : plot.size() > 1
                        && siblings(layer.kind).stream()
                                        .filter(each -> each.level == layer.level)
                                        .count()
                                == 1;
        if (ofPaths && !layer.kind.isDistribution() && isBackdrop) {
            return look.colored(background());
        }
        for (Strands other : plot) {
            // Beside a family of series, a lone line is their reference.
            if (layer.kind == LayerKind.LINE && !other.roles.named.isEmpty()) {
                wardrobe.prefer(colorName(), Colors.BLACK);
            }
        }
        return look.colored(wardrobe.color(colorName()));
    }

    /** The n-th band, and points that show the same thing, take the colour of a line. */
    private String colorName() {
        List<Layer> lines = siblings(LayerKind.LINE);
        int ordinal = siblings(layer.kind).indexOf(layer);
        for (int i = 0; i < lines.size() && layer.kind != LayerKind.LINE; i++) {
            Layer line = lines.get(i);
            if (layer.kind == LayerKind.BAND
                    ? i == ordinal
                    : line.subject().equals(layer.subject()) && line.variants.equals(layer.variants)) {
                return "\0" + LayerKind.LINE + i;
            }
        }
        return "\0" + layer.kind + ordinal;
    }
}
