package driftlab.run;

import driftlab.analysis.BoundaryClass;
import driftlab.analysis.SingularStart;
import driftlab.equation.Equation;
import driftlab.equation.StateVariable;
import driftlab.experiment.Column;
import driftlab.experiment.Plan;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Call;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import driftlab.expr.Rewriter;
import driftlab.expr.Smoothness;
import driftlab.model.Model;
import driftlab.results.PointResult;
import driftlab.results.RunMessages;
import driftlab.results.Sensitivity;
import driftlab.results.VariantResults;
import driftlab.results.WeakOrder;
import driftlab.statistics.Quantiles;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import driftlab.tuning.SampleSize;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads finished results for what a user must be told. */
record Diagnostics(Plan plan, List<VariantResults> variants, RunMessages messages) {
    /** From this share of a point's paths on, an event that did not happen earns a warning. */
    private static final double MATERIAL = 0.01;

    void remark() {
        for (VariantResults variant : variants) {
            EventDiagnostics events = new EventDiagnostics(plan.job(), variants.indexOf(variant), variant, messages);
            failures(variant, events);
            events.remark();
            new BoundaryDiagnostics(variant, messages).remark(variants.size() == 1);
            drawsInCoefficients(variant);
            IntStream.range(0, variant.problem().columns().size()).forEach(column -> measure(variant, column));
            IntStream.range(0, variant.problem().recorded().size()).forEach(quantity -> gaps(variant, quantity));
            missingAnswers(variant);
            precision(variant);
            variant.sensitivities().stream()
                    .filter(Sensitivity::isMissing)
                    .forEach(
                            each -> messages.warn(
                                    "Sobol's indices of " + each.quantity() + RunMessages.inVariant(variant.problem())
                                            + " are missing: it has no value at some point, or varies no more than its noise explains. More paths or points may help."));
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

    private void failures(VariantResults variant, EventDiagnostics events) {
        List<PointResult> hit =
                variant.points().stream().filter(point -> point.failed() > 0).toList();
        if (hit.isEmpty()) {
            return;
        }
        SdeProblem problem = variant.problem();
        boolean mayLeave =
                !problem.scheme().scheme().keepsDomains() && problem.dynamics().hasBoundary(BoundaryClass::isKept);
        Optional<String> ofBounds = events.advice().or(new BoundaryDiagnostics(variant, messages)::advice);
        String advice = ofBounds.or(() -> singularStart(variant)
                        .map(found -> "The " + found.coefficient() + " is not finite at the start."))
                .or(() -> Optional.of("Use scheme 'auto', which keeps the domain.")
                        .filter(text -> mayLeave))
                .or(() -> needsDomain(problem.equation())
                        .map(state -> "The equation takes a root or a logarithm of " + state
                                + ": declare its domain with within:."))
                .orElse(
                        "Try a smaller step, declare the domain with within:, or use scheme 'implicit' if the model is stiff.");
        messages.warn(Prose.grouped(variant.failed()) + " of " + Prose.count(variant.paths(), "path") + " failed: they "
                + (mayLeave || ofBounds.isPresent() ? "left their domain, " : "")
                + "exploded or became NaN. The first is path "
                + hit.get(0).tally().firstFailed() + " at "
                + variant.describe(hit.get(0).point()) + ". They count in no statistic, which may bias the rest. "
                + advice);
    }

    private static Optional<SingularStart> singularStart(VariantResults variant) {
        return SingularStart.find(
                variant.problem().dynamics(),
                variant.problem().pointsOf(0),
                point -> variant.at(point).parameters());
    }

    private static Optional<String> needsDomain(Equation equation) {
        Set<String> rooted = Smoothness.underRootOrLog(equation.bundle());
        return equation.states().stream()
                .filter(state -> !state.hasBound() && rooted.contains(state.name()))
                .map(StateVariable::declaredName)
                .findFirst();
    }

    /** A draw that stands in a drift or a rate itself is often meant to be made anew at each step. */
    private void drawsInCoefficients(VariantResults variant) {
        Model model = variant.readout().model();
        Map<String, Expr> defined = new HashMap<>();
        Stream.of(
                        plan.experiment().model().all(Model.Define.class),
                        plan.experiment().all(Model.Define.class))
                .flatMap(List::stream)
                .forEach(line -> defined.put(line.name(), line.value()));
        Map<String, Expr> terms = new LinkedHashMap<>();
        model.all(Model.Drift.class).forEach(line -> terms.merge("drift of " + line.name(), line.value(), Exprs::add));
        model.all(Model.Transition.class).forEach(line -> terms.put("rate of " + line.name(), line.rate()));
        Rewriter inlining = Rewriter.substituting(defined);
        terms.entrySet().stream()
                .flatMap(
                        term -> inlining.apply(term.getValue()).find(Draw.class).stream()
                                .map(
                                        draw -> "The " + term.getKey() + " holds " + draw
                                                + ", which is drawn once for each path, and not at each step. For a noise, write a line such as: noise on: x, intensity: 1"))
                .findFirst()
                .filter(text -> variant.problem().isSimulated())
                .ifPresent(messages::note);
    }

    private void censoring(VariantResults variant, int index) {
        ToDoubleFunction<PointResult> changed = point -> point.column(index).count() == 0
                ? 0
                : point.column(index).mean() * (double) point.column(index).count();
        long paths = Math.round(variant.points().stream().mapToDouble(changed).sum());
        // Fewer paths than the root of their number move a mean by about its standard error at most.
        boolean matters = variant.points().stream()
                .anyMatch(point -> changed.applyAsDouble(point) > 0.1 * Math.sqrt((double) point.paths()));
        String text = variant.problem().columns().get(index).name()
                + " compares the time of an event that did not happen, and on " + Prose.count(paths, "path")
                + RunMessages.inVariant(variant.problem())
                + " it would differ if that counted as later than the end. For that, write firstTime(condition, otherwise: infinity).";
        if (matters) {
            messages.warn(text);
        } else if (paths > 0) {
            messages.note(text);
        }
    }

    private void measure(VariantResults variant, int index) {
        Column column = variant.problem().columns().get(index);
        if (column.purpose() == Column.Purpose.LOW_COUNT || column.purpose() == Column.Purpose.TRUNCATION) {
            return;
        }
        if (column.purpose() == Column.Purpose.CENSORING) {
            censoring(variant, index);
            return;
        }
        if (column.isMeasure() || column.isAsked() && !variant.readout().onlyCounts(index)) {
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
        if (column.value().contains(Form.Kind.DIFFERENCE::matches)) {
            messages.warn(
                    text
                            + ", where its measure has no value at a nearby value of the parameter. Even a few of these can bias a derivative greatly. Give the measure a value on every path, as with otherwise:.");
        } else if (!column.value()
                .contains(e -> e instanceof Call call && call.form().reads(Form.Reading.EVENT_TIME))) {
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
        ToDoubleFunction<PointResult> share = point ->
                1 - (double) point.fewestRecorded(variant.problem(), quantity) / (point.paths() - point.failed());
        variant.points().stream()
                .filter(point -> share.applyAsDouble(point) > 0)
                .max(Comparator.comparingDouble(share))
                .ifPresent(worst -> messages.warn("The record "
                        + variant.problem().recorded().get(quantity).name()
                        + " has no value on some paths at some times. Its statistics are those of the other paths: as few as "
                        + Prose.grouped(worst.fewestRecorded(variant.problem(), quantity)) + " of "
                        + Prose.grouped(worst.paths()) + " at "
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
