package driftlab.figure;

import driftlab.figure.chart.Colors;
import driftlab.figure.chart.MarkStyle;
import driftlab.figure.scene.Dash;
import driftlab.figure.scene.Marker;
import java.util.ArrayList;
import java.util.List;

/** Chooses the label, dash, marker and size that tell a layer from the others of its plot. */
record LayerStyle(Layer layer, SiblingLayers plot) {
    /** {@code crowded} says that its lines are many. */
    MarkStyle choose(boolean crowded) {
        StyleOptions styling = layer.styling;
        double usualSize = layer.kind == LayerKind.PATHS ? 0.8 : layer.kind == LayerKind.LINE && crowded ? 1.1 : 0;
        return new MarkStyle(
                label(),
                Colors.DARK,
                Double.NaN,
                styling.marker() != null ? styling.marker() : Marker.nth(freeCue()),
                styling.dash() != null ? styling.dash() : usualDash(),
                styling.size() > 0 ? styling.size() : usualSize);
    }

    /** Layers of one kind are told apart by their expressions, unless the script labels them. */
    private String label() {
        if (layer.styling.label() != null) {
            return layer.styling.label();
        }
        boolean subjects = false;
        boolean variants = false;
        for (Layer sibling : plot.ofKind(layer.kind)) {
            subjects |= !sibling.problem().equals(layer.problem());
            variants |= !sibling.variants.equals(layer.variants);
        }
        String variant = variants && layer.variants.size() == 1
                ? layer.given.texts("variant").get(0)
                : "";
        return !subjects || layer.kind.isRule() ? variant : layer.problem() + (variant.isEmpty() ? "" : ", " + variant);
    }

    private Dash usualDash() {
        return layer.kind == LayerKind.PATHS ? Dash.SOLID : Dash.nth(freeCue());
    }

    /** The first dash or marker that no layer of the kind has asked for or been given. */
    private int freeCue() {
        List<Integer> free = new ArrayList<>(layer.kind.isRule() ? List.of(1, 2, 3, 4, 0) : List.of(0, 1, 2, 3, 4));
        int before = 0;
        boolean reached = false;
        for (Layer other : plot.layers()) {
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
}
