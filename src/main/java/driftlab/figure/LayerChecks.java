package driftlab.figure;

import driftlab.experiment.Level;
import driftlab.experiment.Reference;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Call;
import driftlab.expr.Form;
import driftlab.source.BadInput;
import driftlab.support.Sorted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Refuses a layer whose options do not go together, or whose values are of a level that it cannot draw. */
record LayerChecks(Layer layer) {
    private static final int MOST_BINS = 1000;

    void run() {
        levels();
        OptionReader given = layer.given;
        if (layer.kind != LayerKind.BAND && layer.has("low") != layer.has("high")) {
            throw refusal("low: and high: go together", "Give both, or error: for a bar of the same length each way.");
        }
        if (layer.has("error") && layer.has("low")) {
            throw refusal("error: and low: both give the error bars", "Keep one of them.");
        }
        List<String> along = given.names("along");
        if (!along.isEmpty()) {
            List<String> known = new ArrayList<>(layer.plan.job().design().names());
            known.addAll(layer.level.compareTo(Level.SERIES) >= 0 ? List.of("t") : List.of());
            known.addAll(layer.indices);
            given.choice("along", String.join(", ", along), known);
        }
        if (layer.kind.isDistribution()) {
            distribution();
        }
        if (layer.kind.isAnnotation()) {
            given.choice("align", given.text("align", "left"), Annotations.ALIGNMENTS);
            if (layer.has("color") || given.has("label")) {
                throw refusal(
                        "a " + layer.kind.spelling() + " layer has one colour, and no entry in the legend",
                        "Name the colour, as in color: 'red', and leave out label:.");
            }
        }
        boolean isWhole = layer.kind.isDistribution() || layer.kind == LayerKind.BAND;
        if (isWhole
                && layer.has("color")
                && !layer.colorIsCondition()
                && layer.styling.classes().isEmpty()) {
            if (Dimension.all(layer.plan).stream()
                    .noneMatch(
                            d -> d.kind() == Dimension.Kind.SWEEP && d.names().contains(layer.text("color")))) {
                throw refusal(
                        "a " + layer.kind.spelling() + " has one colour, and " + layer.text("color")
                                + " may take any value",
                        "Give color: a condition, a swept parameter, or whole values with labels:");
            }
        }
    }

    private void levels() {
        Level level = layer.level;
        boolean overTime = level.compareTo(Level.SERIES) >= 0;
        for (String option : layer.written.keySet()) {
            if (overTime && layer.level(option) == Level.PATH) {
                throw refusal(
                        layer.text(option) + " has one value for each path, but this layer changes over time",
                        "Draw the two in layers of their own.");
            }
        }
        SdeProblem problem = layer.plan.job().problems().get(0);
        if (overTime && problem.recorded().isEmpty()) {
            throw refusal(
                    "this layer changes over time, but nothing is recorded",
                    "Add a line such as: record " + problem.equation().names().get(0) + ", every: 0.1, keep: 20");
        }
        List<Level> allowed = switch (layer.kind) {
            case LINE, BAND -> List.of(Level.POINT, Level.SERIES);
            case PATHS -> List.of(Level.TRAJECTORY);
            case HISTOGRAM, CDF -> List.of(Level.POINT, Level.PATH, Level.TRAJECTORY);
            case HORIZONTAL, VERTICAL, TEXT, ARROW -> List.of(Level.POINT);
            default -> List.of(Level.values());
        };
        if (!allowed.contains(level)) {
            throw wrongLevel();
        }
        if (problem.keep() == 0
                && layer.written.keySet().stream()
                        .anyMatch(option -> layer.quantity(option, layer.variants.get(0))
                                .formula()
                                .contains(e -> e instanceof Call call
                                        && call.form() == Form.QUANTILE
                                        && Reference.RECORD.matches(call.argument(0))))) {
            throw refusal(
                    "a quantile over time comes from the kept paths, but none is kept",
                    "Add keep: 500 to the record line.");
        }
        if (level == Level.TRAJECTORY && problem.keep() == 0) {
            throw refusal(
                    "this layer draws single paths over time, but none is kept",
                    "Add keep: 20 to the record line, or draw a statistic such as mean("
                            + problem.recorded().get(0).name() + ").");
        }
    }

    private BadInput wrongLevel() {
        String culprit = layer.written.keySet().stream()
                .filter(option -> layer.level(option) == layer.level)
                .map(layer::text)
                .reduce((earlier, later) -> later)
                .orElseThrow();
        String name = layer.kind.spelling();
        if (layer.kind == LayerKind.PATHS) {
            return refusal(
                    "paths draws recorded quantities, and " + layer.text("y") + " is none",
                    "Name one from a record line. Draw a statistic with line, and a measure with points.");
        }
        if (layer.level == Level.SERIES) {
            return refusal(
                    name + " cannot draw " + culprit + ", which changes over time",
                    "Draw it with line, or measure it at one time.");
        }
        return refusal(
                name + " cannot draw " + culprit + ", which has a value for each path",
                "Take a statistic such as mean(" + culprit + "), or draw it with "
                        + (layer.level == Level.PATH ? "points." : "paths."));
    }

    private void distribution() {
        OptionReader given = layer.given;
        double[] edges = given.numbers("bins");
        if (edges.length == 0) {
            given.number("bins", 1, MOST_BINS, true);
        } else if (edges.length < 2 || edges.length > MOST_BINS + 1 || !Arrays.equals(edges, Sorted.distinct(edges))) {
            throw given.mismatch(
                    "bins", "a count, or the rising edges of 1 to 1000 bins", "Write, say, bins: linspace(0, 1, 21)");
        }
        given.flag("counts");
        boolean pooled = given.flag("pooled");
        if (layer.level == Level.POINT && layer.plan.job().design().size() == 1) {
            throw refusal(
                    layer.text("x") + " has just one value, and so no distribution",
                    "Draw a measure, which has a value for each path, or vary a parameter.");
        }
        if (!given.flag("exact")) {
            return;
        }
        if (layer.variants.stream()
                .anyMatch(variant -> layer.meaning("x", variant).observed().isEmpty())) {
            throw refusal(
                    "exact: draws the stationary law of a quantity at one time, and " + layer.text("x") + " is none",
                    "Draw a measure such as last(e) or at(time, e), or leave out exact:");
        }
        boolean splitsPaths = layer.level("color") != Level.POINT
                || layer.level("where") == Level.PATH
                || layer.level("where") == Level.TRAJECTORY;
        if (pooled || splitsPaths || Dimension.isSampled(layer.plan)) {
            throw refusal(
                    "exact: draws the law of all the paths of one point, and this layer "
                            + (splitsPaths ? "picks among the paths" : "pools several points"),
                    "Leave out exact:");
        }
    }

    private BadInput refusal(String cause, String suggestion) {
        return new BadInput(layer.given.at(), cause, suggestion);
    }
}
