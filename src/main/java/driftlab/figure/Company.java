package driftlab.figure;

import java.util.List;

/** The layers of one plot, as they bear on the look of one of them. */
record Company(List<Strands> all) {
    List<Layer> layers() {
        return all.stream().map(strands -> strands.rows.layer).toList();
    }

    List<Layer> ofKind(LayerKind kind) {
        return layers().stream().filter(layer -> layer.kind == kind).toList();
    }

    /** Those whose series the legend must name. */
    List<Layer> families() {
        return all.stream()
                .filter(Strands::isNamed)
                .map(strands -> strands.rows.layer)
                .toList();
    }
}
