package driftlab.figure;

import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.figure.chart.Axis;
import driftlab.figure.scene.Greek;
import driftlab.source.BadInput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** One pair of axes of a figure and its layers, before {@code panels:} repeats it. */
record Plot(String title, Axis x, Axis y, Axis shade, List<Layer> layers) {
    /** The options of a panel line, or of the figure where there is none, override those of the figure. */
    static Plot of(OptionReader own, OptionReader figure, List<Layer> layers, boolean isPanel) {
        if (layers.isEmpty()) {
            throw new BadInput(
                    own.at(),
                    "this " + (isPanel ? "panel" : "figure") + " has no layer",
                    "Add a line such as: " + LayerKind.LINE.usage());
        }
        return new Plot(
                isPanel ? own.text("title", "") : "",
                axis("x", "logX", own, figure, layers),
                axis("y", "logY", own, figure, layers),
                axis("color", "logColor", own, figure, layers),
                layers);
    }

    private static Axis axis(String name, String logName, OptionReader own, OptionReader figure, List<Layer> layers) {
        boolean log = (own.has(logName) ? own : figure).flag(logName);
        OptionReader ranged = own.has(name + "Range") ? own : figure;
        double[] range = ranged.has(name + "Range") ? ranged.numbers(name + "Range") : null;
        if (range != null && (range.length != 2 || !(range[0] < range[1]))) {
            throw ranged.mismatch(
                    name + "Range",
                    "two numbers, the lower first",
                    "Write, say, " + name + "Range: [0, 1]. An end that is infinity follows the data.");
        }
        if (range != null && log && (range[1] <= 0 || (range[0] <= 0 && Double.isFinite(range[0])))) {
            throw ranged.mismatch(name + "Range", "above 0 on a log axis", "");
        }
        List<String> categories = categories(name, layers);
        if (!categories.isEmpty() && (log || range != null)) {
            throw new BadInput(own.at(), "an axis of variants has no range and no logarithm", "Leave out the option.");
        }
        return new Axis(
                (own.has(name) ? own : figure).text(name, usualLabel(name, layers)),
                log,
                range == null || !Double.isFinite(range[0]) ? Double.NaN : range[0],
                range == null || !Double.isFinite(range[1]) ? Double.NaN : range[1],
                categories,
                calendar(name, layers));
    }

    /** An axis shows dates if a layer puts a column of them on it, or their mean in each bin. */
    private static Axis.Calendar calendar(String name, List<Layer> layers) {
        return layers.stream()
                .filter(layer -> layer.data != null && layer.has(name) && !name.equals("color"))
                .flatMap(layer -> {
                    Expr e = Objects.requireNonNull(layer.written.get(name));
                    Expr shown = e instanceof Call call && call.form() == Form.MEAN ? call.argument(0) : e;
                    return layer
                            .plan
                            .data()
                            .owner(List.of(shown))
                            .map(data -> DataFigures.axis(data, shown).calendar())
                            .stream();
                })
                .findFirst()
                .orElse(Axis.Calendar.NONE);
    }

    private static List<String> categories(String name, List<Layer> layers) {
        List<String> names = new ArrayList<>();
        for (Layer layer : layers) {
            if (layer.variantAxis.equals(name)) {
                names = new ArrayList<>(Dimension.variantNames(layer.plan));
            }
        }
        for (Layer layer : names.isEmpty() ? List.<Layer>of() : layers) {
            if (layer.has(name) || !(layer.kind.isRule() || layer.kind == LayerKind.POINTS)) {
                throw new BadInput(
                        layer.given.at(),
                        "another layer lists the variants on the " + name + " axis, which then has no numbers",
                        "Start a chart for this layer with a panel line.");
            }
        }
        if (name.equals("y")) {
            Collections.reverse(names);
        }
        return names;
    }

    /** The first expression on the axis. For the colour bar it is found later, with what is shaded. */
    private static String usualLabel(String name, List<Layer> layers) {
        String fallback = "";
        for (Layer layer : name.equals("color") ? List.<Layer>of() : layers) {
            if (name.equals("y") && layer.kind.isDistribution()) {
                return layer.kind == LayerKind.CDF
                        ? "cumulative probability"
                        : layer.given.flag("counts") ? "count" : "probability density";
            }
            if (!layer.text(name).isEmpty() && !layer.kind.isRule() && !layer.kind.isAnnotation()) {
                return label(name, layer, layers);
            }
            if (fallback.isEmpty()) {
                fallback = layer.kind == LayerKind.BAND ? layer.problem() : layer.text(name);
            }
        }
        return fallback;
    }

    /** Layers of one kind that the legend calls by their expressions all name the axis, if they are few. */
    private static String label(String name, Layer first, List<Layer> layers) {
        Set<String> texts = new LinkedHashSet<>(List.of(Greek.letter(first.text(name))));
        for (Layer layer : layers) {
            if (layer.kind == first.kind && layer.styling.label() == null) {
                texts.add(Greek.letter(layer.text(name)));
            }
        }
        return texts.size() <= 3 ? String.join(", ", texts) : "value";
    }
}
