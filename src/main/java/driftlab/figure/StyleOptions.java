package driftlab.figure;

import driftlab.figure.chart.Colors;
import driftlab.figure.scene.Dash;
import driftlab.figure.scene.Marker;
import driftlab.source.BadInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a layer's line says of its look. Whatever it leaves open is null, or 0 for the size.
 *
 * @param classes the names of the colour's values 0, 1, 2 and so on
 */
record StyleOptions(
        @Nullable String label,
        @Nullable Integer color,
        @Nullable Dash dash,
        @Nullable Marker marker,
        double size,
        List<String> classes) {
    static final List<String> COLOR_NAMES =
            List.of("blue", "red", "green", "purple", "orange", "sky", "yellow", "black", "grey", "gray");
    private static final int[] COLORS = {
        Colors.BLUE,
        Colors.RED,
        Colors.GREEN,
        Colors.PURPLE,
        Colors.ORANGE,
        Colors.SKY,
        Colors.YELLOW,
        Colors.BLACK,
        Colors.GREY,
        Colors.GREY
    };

    static StyleOptions of(LayerKind kind, OptionReader given) {
        boolean marked = kind == LayerKind.POINTS || kind == LayerKind.COLOR_MAP;
        List<String> classes = given.texts("labels");
        if (!classes.isEmpty() && (!given.has("color") || given.isText("color"))) {
            throw new BadInput(
                    given.at(),
                    "labels: names the values of color:, which is not an expression here",
                    "To name the layer itself, write label:");
        }
        if (classes.size() > Colors.SERIES.size()) {
            throw given.mismatch(
                    "labels", "at most " + Colors.SERIES.size() + " names", "Leave it out for a colour bar.");
        }
        return new StyleOptions(
                given.has("label") ? given.text("label", "") : null,
                given.isText("color") && kind != LayerKind.COLOR_MAP ? color(given) : null,
                given.has("style") && !marked ? style(given, Dash.values()) : null,
                given.has("style") && marked ? style(given, Marker.values()) : null,
                given.number(marked ? "size" : "width", 0.1, 30, false),
                classes);
    }

    private static Integer color(OptionReader given) {
        String name = given.text("color", "");
        return name.matches("#[0-9a-fA-F]{6}")
                ? Integer.parseInt(name.substring(1), 16)
                : COLORS[given.choice("color", name, COLOR_NAMES)];
    }

    private static <T extends Enum<T>> T style(OptionReader given, T[] styles) {
        List<String> names = new ArrayList<>();
        for (T style : styles) {
            names.add(style.name().toLowerCase(Locale.ROOT));
        }
        return styles[given.choice("style", given.text("style", ""), names)];
    }
}
