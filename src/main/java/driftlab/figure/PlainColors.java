package driftlab.figure;

import driftlab.experiment.Level;
import driftlab.figure.chart.Colors;
import driftlab.figure.chart.MarkStyle;
import java.util.List;

/** Colours the series of a layer whose values play no part in that. */
record PlainColors(PlotSeries allSeries, Layer layer, SiblingLayers plot, Palette palette) {
    private static final int FEW_PATHS = 30;

    /** The colour of what should recede. */
    int background() {
        return layer.kind.isCurve() ? Colors.GREY : Colors.SILVER;
    }

    /** The look of one series among so many in its panel. */
    MarkStyle styled(MarkStyle look, String name, int series, int count) {
        if (layer.styling.color() != null) {
            return (allSeries.isNamed() ? look.labelled("") : look).colored(layer.styling.color());
        }
        if (allSeries.isNamed()) {
            return look.labelled(name).colored(palette.color(name));
        }
        boolean besideLines = !plot.ofKind(LayerKind.LINE).isEmpty();
        boolean alone = plot.ofKind(layer.kind).size() == 1;
        if (layer.kind == LayerKind.PATHS
                && alone
                && !besideLines
                && count <= FEW_PATHS
                && look.label().isEmpty()) {
            return look.colored(Colors.SERIES.get(series % Colors.SERIES.size()));
        }
        if (layer.kind.isRule()) {
            return look;
        }
        boolean ofPaths = layer.level == Level.PATH || layer.level == Level.TRAJECTORY;
        boolean isBackdrop = layer.data == null
                ? besideLines && alone
                : plot.all().size() > 1
                        && plot.ofKind(layer.kind).stream()
                                        .filter(each -> each.level == layer.level)
                                        .count()
                                == 1;
        if (ofPaths && !layer.kind.isDistribution() && isBackdrop) {
            return look.colored(background());
        }
        // Beside a family of series, a lone line is their reference.
        if (layer.kind == LayerKind.LINE && !plot.families().isEmpty()) {
            palette.prefer(colorName(), Colors.BLACK);
        }
        return look.colored(palette.color(colorName()));
    }

    /** The n-th band, and points that show the same thing, take the colour of a line. */
    private String colorName() {
        List<Layer> lines = plot.ofKind(LayerKind.LINE);
        int ordinal = plot.ofKind(layer.kind).indexOf(layer);
        for (int i = 0; i < lines.size() && layer.kind != LayerKind.LINE; i++) {
            Layer line = lines.get(i);
            if (layer.kind == LayerKind.BAND
                    ? i == ordinal
                    : line.problem().equals(layer.problem()) && line.variants.equals(layer.variants)) {
                return "\0" + LayerKind.LINE + i;
            }
        }
        return "\0" + layer.kind + ordinal;
    }
}
