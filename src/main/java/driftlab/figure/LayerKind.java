package driftlab.figure;

import driftlab.experiment.Figure;
import driftlab.source.BadInput;
import driftlab.source.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;

/** The lines that a figure takes, and their options. */
public enum LayerKind {
    POINTS("points x: e, y: e", "x y", "error xError low high labels style size along"),
    LINE("line x: e, y: e", "x y", "error low high labels style width along"),
    BAND("band x: e, low: e, high: e", "x low high", "labels along"),
    PATHS("paths y: recorded", "y", "x labels style width"),
    HISTOGRAM("histogram x: e", "x", "bins counts exact pooled labels style width"),
    CDF("cdf x: e", "x", "exact pooled labels style width"),
    COLOR_MAP("colorMap x: e, y: e, color: e", "x y color", "labels size"),
    HORIZONTAL("horizontal y: e", "y", "labels style width"),
    VERTICAL("vertical x: e", "x", "labels style width"),
    TEXT("text x: e, y: e, text: 'words'", "x y text", "align"),
    ARROW("arrow x: e, y: e, toX: e, toY: e", "x y toX toY", "width"),
    /** No layer itself: it starts a chart with axes of its own. */
    PANEL("panel x: 'label', y: 'label'", "", "title x y color logX logY logColor xRange yRange colorRange");

    /** The options of a figure as a whole. Its panels inherit those that they share with it, but for the title. */
    public static final List<String> FIGURE_OPTIONS = Stream.concat(
                    PANEL.options.stream(), words("panels columns axes size format").stream())
            .toList();

    private final String usage;
    private final List<String> required;
    private final List<String> options;

    LayerKind(String usage, String required, String optional) {
        this.usage = usage;
        this.required = words(required);
        options = List.copyOf(new LinkedHashSet<>(
                words(required.isEmpty() ? optional : required + " " + optional + " color label where variant")));
    }

    public String spelling() {
        return usage.substring(0, usage.indexOf(' '));
    }

    public String usage() {
        return usage;
    }

    /** All of its options, the required ones first. */
    public List<String> options() {
        return options;
    }

    List<String> required() {
        return required;
    }

    boolean isDistribution() {
        return this == HISTOGRAM || this == CDF;
    }

    boolean isRule() {
        return this == HORIZONTAL || this == VERTICAL;
    }

    boolean isAnnotation() {
        return this == TEXT || this == ARROW;
    }

    /** Whether it joins its values in an order. */
    boolean isCurve() {
        return this == LINE || this == BAND || this == PATHS;
    }

    static LayerKind of(Figure.Layer line) {
        List<String> known = new ArrayList<>();
        for (LayerKind kind : values()) {
            if (kind.spelling().equals(line.kind())) {
                return kind;
            }
            known.add(kind.spelling());
        }
        throw new BadInput(
                line.at(), "a figure has no layer '" + line.kind() + "'", Spelling.suggest(line.kind(), known));
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
    }
}
