package driftlab.figure;

import driftlab.figure.chart.Colors;
import driftlab.figure.chart.Mark;
import driftlab.figure.chart.MarkStyle;
import driftlab.figure.scene.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The marks of text and arrow layers. Those that are alike at several points are drawn once. */
final class Annotations {
    /** In the order of the anchors. */
    static final List<String> ALIGNMENTS = List.of("left", "center", "right");

    private static final int MOST = 200;

    private Annotations() {}

    static List<Mark> of(LayerRows rows, int[] facet) {
        Layer layer = rows.layer;
        MarkStyle look = MarkStyle.of("", Objects.requireNonNullElse(layer.styling.color(), Colors.BLACK))
                .sized(layer.styling.size());
        return Arrays.stream(facet)
                .filter(rows::isKept)
                .<Mark>mapToObj(row -> layer.kind == LayerKind.ARROW
                        ? new Mark.Arrow(
                                rows.column("x")[row],
                                rows.column("y")[row],
                                rows.column("toX")[row],
                                rows.column("toY")[row],
                                look)
                        : new Mark.Label(
                                rows.column("x")[row],
                                rows.column("y")[row],
                                layer.template.filled(name -> rows.column(Layer.optionOf(name))[row]),
                                Shape.Anchor.values()[ALIGNMENTS.indexOf(layer.given.text("align", "left"))],
                                look))
                .distinct()
                .limit(MOST)
                .toList();
    }
}
