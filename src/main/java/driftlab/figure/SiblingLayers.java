package driftlab.figure;

import java.util.List;

/** The layers of one plot, as they bear on the look of one of them. */
record SiblingLayers(List<PlotSeries> all) {
    List<Layer> layers() {
        return all.stream().map(allSeries -> allSeries.rows.layer).toList();
    }

    List<Layer> ofKind(LayerKind kind) {
        return layers().stream().filter(layer -> layer.kind == kind).toList();
    }

    /** Those whose series the legend must name. */
    List<Layer> families() {
        return all.stream()
                .filter(PlotSeries::isNamed)
                .map(allSeries -> allSeries.rows.layer)
                .toList();
    }
}
