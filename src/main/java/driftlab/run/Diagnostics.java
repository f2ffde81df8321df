package driftlab.run;

import driftlab.analysis.BoundaryClass;
import driftlab.boundary.BoundaryCondition;
import driftlab.equation.Equation;
import driftlab.equation.StateVariable;
import driftlab.experiment.Column;
import driftlab.experiment.Plan;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Call;
import driftlab.expr.Form;
import driftlab.expr.Smoothness;
import driftlab.results.PointResult;
import driftlab.results.RunMessages;
import driftlab.results.VariantResults;
import driftlab.results.WeakOrder;
import driftlab.statistics.Quantiles;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import driftlab.tuning.SampleSize;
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
record Diagnostics(Plan plan, List<VariantResults> variants, RunMessages messages) {
    /** From this share of a point's paths on, an event that did not happen earns a warning. */
    private static final double MATERIAL = 0.01;

    void remark() {
        for (VariantResults variant : variants) {
            failures(variant);
            rules(variant);
            IntStream.range(0, variant.problem().columns().size()).forEach(column -> measure(variant, column));
            IntStream.range(0, variant.problem().recorded().size()).forEach(quantity -> gaps(variant, quantity));
            missingAnswers(variant);
            precision(variant);
            double error = variant.points().stream()
                    .mapToDouble(point -> point.quantileError())
                    .max()
                    .orElse(0);
            if (error > 0) {
                messages.note("Quantiles of more than " + Prose.count(Quantiles.EXACT, "path")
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
        SdeProblem problem = variant.problem();
        boolean mayLeave =
                !problem.scheme().scheme().keepsDomains() && problem.dynamics().hasBoundary(BoundaryClass::isKept);
        String advice = mayLeave
                ? "Use scheme 'auto', which keeps the domain."
                : needsDomain(problem.equation())
                        .map(state -> "The equation takes a root or a logarithm of " + state
                                + ": declare its domain with within:.")
                        .orElse(
                                "Try a smaller step, declare the domain with within:, or use scheme 'implicit' if the model is stiff.");
        messages.warn(Prose.grouped(variant.failed()) + " of " + Prose.count(variant.paths(), "path") + " failed: they "
                + (mayLeave ? "left their domain, " : "") + "exploded or became NaN. The first is path "
                + hit.get(0).tally().firstFailed() + " at "
                + variant.describe(hit.get(0).point()) + ". They count in no statistic, which may bias the rest. "
                + advice);
    }

    private static Optional<String> needsDomain(Equation equation) {
        return equation.states().stream()
                .filter(state -> !state.hasBound())
                .map(StateVariable::name)
                .filter(state -> equation.coefficients().anyMatch(e -> Smoothness.takesRootOrLog(e, state)))
                .findFirst();
    }

    private void rules(VariantResults variant) {
        Map<String, Long> byState = variant.ruleUses();
        Map<String, List<StateVariable>> byRule = variant.problem().equation().states().stream()
                .filter(state -> state.rule() != null
                        ? variant.problem().isSimulated()
                        : byState.getOrDefault(state.name(), 0L) > 0)
                .collect(Collectors.groupingBy(
                        state -> BoundaryCondition.of(state).spelling(), TreeMap::new, Collectors.toList()));
        byRule.forEach((rule, states) -> {
            String names = states.size() > 4
                    ? Prose.count(states.size(), "state")
                    : states.stream().map(StateVariable::name).collect(Collectors.joining(", "));
            long uses = states.stream()
                    .mapToLong(state -> byState.getOrDefault(state.name(), 0L))
                    .sum();
            String often = Prose.count(uses, "time") + RunMessages.inVariant(variant.problem()) + ".";
            if (rule.isEmpty()) {
                messages.note("A step overshot a bound that the equation keeps, and " + names + " had to be reflected, "
                        + often);
            } else if (uses > 0 || variants.size() == 1) {
                messages.note("The rule '" + rule + "' on " + names + " acted " + often);
            }
        });
    }

    private void measure(VariantResults variant, int index) {
        Column column = variant.problem().columns().get(index);
        if (column.isMeasure() || !variant.readout().onlyCounts(index)) {
            missingValues(variant, index);
        }
        WeakOrder.caveats(variant.problem(), column.value())
                .forEach(caveat -> messages.warn(column.name() + " " + caveat));
    }

    private void missingValues(VariantResults variant, int index) {
        Column column = variant.problem().columns().get(index);
        long missing = variant.points().stream()
                .mapToLong(point -> point.missing(index))
                .sum();
        if (missing == 0) {
            return;
        }
        ToDoubleFunction<PointResult> share = point -> (double) point.missing(index) / point.paths();
        PointResult worst = Collections.max(variant.points(), Comparator.comparingDouble(share));
        String text = column.name() + " is missing on " + Prose.count(missing, "path")
                + RunMessages.inVariant(variant.problem());
        String rest = " Its statistics are those of the other paths";
        if (!column.value().contains(e -> e instanceof Call call && call.form().reads(Form.Reading.EVENT_TIME))) {
            messages.warn(text + ", where it is infinite or not a number." + rest + ".");
        } else if (share.applyAsDouble(worst) < MATERIAL) {
            messages.note(text + ", where its event did not happen in time." + rest + ".");
        } else {
            messages.warn(text + ", where its event did not happen in time." + rest + ", which are the early ones: "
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
                .ifPresent(worst -> messages.warn("The record "
                        + variant.problem().recorded().get(quantity).name()
                        + " has no value on some paths at some times. Its statistics are those of the other paths: as few as "
                        + Prose.grouped(worst.fewestRecorded(quantity)) + " of " + Prose.grouped(worst.paths()) + " at "
                        + variant.describe(worst.point()) + "."));
    }

    private void missingAnswers(VariantResults variant) {
        Map<String, List<Integer>> pointsByNote = new TreeMap<>();
        for (PointResult point : variant.points()) {
            point.answers().entrySet().stream()
                    .filter(entry -> !entry.getValue().note().isEmpty())
                    .map(entry ->
                            entry.getKey().form().spelling() + (entry.getValue().isMissing() ? "() is missing" : "()")
                                    + "\n" + entry.getValue().note())
                    .distinct()
                    .forEach(note -> pointsByNote
                            .computeIfAbsent(note, key -> new ArrayList<>())
                            .add(point.point()));
        }
        pointsByNote.forEach((note, points) -> messages.note(note.replace(
                        "\n",
                        " at " + (points.size() > 1 ? Prose.count(points.size(), "point") + ", first at " : "")
                                + variant.describe(points.get(0)) + ": ")
                + "."));
    }

    private void precision(VariantResults variant) {
        plan.precision().ifPresent(asked -> {
            int column = SampleSize.column(variant.readout(), asked);
            List<PointResult> tooFew = variant.points().stream()
                    .filter(point -> !(point.column(column).se() <= SampleSize.target(asked, point.column(column))))
                    .toList();
            if (!tooFew.isEmpty()) {
                messages.warn("The standard error of " + asked.measure() + " misses its target at "
                        + Prose.count(tooFew.size(), "point") + ", first at "
                        + variant.describe(tooFew.get(0).point()) + ", where it is "
                        + Decimals.rounded(tooFew.get(0).column(column).se(), 3) + ".");
            }
        });
    }
}
