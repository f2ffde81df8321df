package driftlab.run;

import driftlab.experiment.Case;
import driftlab.experiment.Column;
import driftlab.experiment.Plan;
import driftlab.expr.Call;
import driftlab.expr.Form;
import driftlab.model.Equation;
import driftlab.model.Smoothness;
import driftlab.model.Variable;
import driftlab.scheme.Edge;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads finished results for what a user must be told. */
record Review(Plan plan, List<VariantResults> variants, Remarks remarks) {
    /** From this share of a point's paths on, an event that did not happen earns a warning. */
    private static final double MATERIAL = 0.01;

    void remark() {
        for (VariantResults variant : variants) {
            failures(variant);
            rules(variant);
            IntStream.range(0, variant.subject().columns().size()).forEach(column -> measure(variant, column));
            IntStream.range(0, variant.subject().recorded().size()).forEach(quantity -> gaps(variant, quantity));
            missingAnswers(variant);
            precision(variant);
            double error = variant.points().stream()
                    .mapToDouble(point -> point.quantileError)
                    .max()
                    .orElse(0);
            if (error > 0) {
                remarks.note("Quantiles of more than " + Prose.count(Quantiles.EXACT, "path")
                        + " come from a sketch: each is exact for a probability within " + Decimals.rounded(error, 2)
                        + " of the one asked for.");
            }
        }
    }

    private void failures(VariantResults variant) {
        List<PointResult> hit =
                variant.points().stream().filter(point -> point.failed() > 0).toList();
        if (hit.isEmpty()) {
            return;
        }
        Case subject = variant.subject();
        boolean mayLeave =
                !subject.scheme().scheme().keepsDomains() && subject.dynamics().hasEdge(Edge::isKept);
        String advice = mayLeave
                ? "Use scheme 'auto', which keeps the domain."
                : needsDomain(subject.equation())
                        .map(state -> "The equation takes a root or a logarithm of " + state
                                + ": declare its domain with within:.")
                        .orElse(
                                "Try a smaller step, declare the domain with within:, or use scheme 'implicit' if the model is stiff.");
        remarks.warn(Prose.grouped(variant.failed()) + " of " + Prose.count(variant.paths(), "path") + " failed: they "
                + (mayLeave ? "left their domain, " : "") + "exploded or became NaN. The first is path "
                + hit.get(0).tally().firstFailed + " at "
                + variant.describe(hit.get(0).point()) + ". They count in no statistic, which may bias the rest. "
                + advice);
    }

    private static Optional<String> needsDomain(Equation equation) {
        return equation.states().stream()
                .filter(state -> !state.hasBound())
                .map(Variable::name)
                .filter(state -> equation.coefficients().anyMatch(e -> Smoothness.takesRootOrLog(e, state)))
                .findFirst();
    }

    private void rules(VariantResults variant) {
        Map<String, Long> byState = variant.ruleUses();
        Map<String, List<Variable>> byRule = variant.subject().equation().states().stream()
                .filter(state -> state.rule() != null
                        ? variant.subject().isSimulated()
                        : byState.getOrDefault(state.name(), 0L) > 0)
                .collect(Collectors.groupingBy(
                        state -> state.rule() == null ? "" : state.rule().spelling(),
                        TreeMap::new,
                        Collectors.toList()));
        byRule.forEach((rule, states) -> {
            String names = states.size() > 4
                    ? Prose.count(states.size(), "state")
                    : states.stream().map(Variable::name).collect(Collectors.joining(", "));
            long uses = states.stream()
                    .mapToLong(state -> byState.getOrDefault(state.name(), 0L))
                    .sum();
            String often = Prose.count(uses, "time") + Remarks.inVariant(variant.subject()) + ".";
            if (rule.isEmpty()) {
                remarks.note("A step overshot a bound that the equation keeps, and " + names + " had to be reflected, "
                        + often);
            } else if (uses > 0 || variants.size() == 1) {
                remarks.note("The rule '" + rule + "' on " + names + " acted " + often);
            }
        });
    }

    private void measure(VariantResults variant, int index) {
        Column column = variant.subject().columns().get(index);
        if (column.isMeasure() || !variant.readout().onlyCounts(index)) {
            missingValues(variant, index);
        }
        Accuracy.caveats(variant.subject(), column.value())
                .forEach(caveat -> remarks.warn(column.name() + " " + caveat));
    }

    private void missingValues(VariantResults variant, int index) {
        Column column = variant.subject().columns().get(index);
        long missing = variant.points().stream()
                .mapToLong(point -> point.missing(index))
                .sum();
        if (missing == 0) {
            return;
        }
        ToDoubleFunction<PointResult> share = point -> (double) point.missing(index) / point.paths();
        PointResult worst = Collections.max(variant.points(), Comparator.comparingDouble(share));
        String text =
                column.name() + " is missing on " + Prose.count(missing, "path") + Remarks.inVariant(variant.subject());
        String rest = " Its statistics are those of the other paths";
        if (!column.value()
                .contains(e -> e instanceof Call call
                        && (call.form() == Form.FIRST_TIME || call.form() == Form.SETTLING_TIME))) {
            remarks.warn(text + ", where it is infinite or not a number." + rest + ".");
        } else if (share.applyAsDouble(worst) < MATERIAL) {
            remarks.note(text + ", where its event did not happen in time." + rest + ".");
        } else {
            remarks.warn(text + ", where its event did not happen in time." + rest + ", which are the early ones: "
                    + Prose.grouped(worst.column(index).count()) + " of " + Prose.grouped(worst.paths()) + " at "
                    + variant.describe(worst.point())
                    + ". Run for longer, or measure whether it happened, as in firstTime(condition) <= 10.");
        }
    }

    private void gaps(VariantResults variant, int quantity) {
        ToDoubleFunction<PointResult> share =
                point -> 1 - (double) point.fewestRecorded(quantity) / (point.paths() - point.failed());
        variant.points().stream()
                .filter(point -> share.applyAsDouble(point) > 0)
                .max(Comparator.comparingDouble(share))
                .ifPresent(worst -> remarks.warn("The record "
                        + variant.subject().recorded().get(quantity).name()
                        + " has no value on some paths at some times. Its statistics are those of the other paths: as few as "
                        + Prose.grouped(worst.fewestRecorded(quantity)) + " of " + Prose.grouped(worst.paths()) + " at "
                        + variant.describe(worst.point()) + "."));
    }

    private void missingAnswers(VariantResults variant) {
        Map<String, List<Integer>> pointsByNote = new TreeMap<>();
        for (PointResult point : variant.points()) {
            point.answers.entrySet().stream()
                    .filter(entry -> !entry.getValue().note().isEmpty())
                    .map(entry ->
                            entry.getKey().form().spelling() + (entry.getValue().isMissing() ? "() is missing" : "()")
                                    + "\n" + entry.getValue().note())
                    .distinct()
                    .forEach(note -> pointsByNote
                            .computeIfAbsent(note, key -> new ArrayList<>())
                            .add(point.point()));
        }
        pointsByNote.forEach((note, points) -> remarks.note(note.replace(
                        "\n",
                        " at " + (points.size() > 1 ? Prose.count(points.size(), "point") + ", first at " : "")
                                + variant.describe(points.get(0)) + ": ")
                + "."));
    }

    private void precision(VariantResults variant) {
        plan.precision().ifPresent(asked -> {
            int column = PathChoice.column(variant.readout(), asked);
            List<PointResult> tooFew = variant.points().stream()
                    .filter(point -> !(point.column(column).se() <= PathChoice.target(asked, point.column(column))))
                    .toList();
            if (!tooFew.isEmpty()) {
                remarks.warn("The standard error of " + asked.measure() + " misses its target at "
                        + Prose.count(tooFew.size(), "point") + ", first at "
                        + variant.describe(tooFew.get(0).point()) + ", where it is "
                        + Decimals.rounded(tooFew.get(0).column(column).se(), 3) + ".");
            }
        });
    }
}
