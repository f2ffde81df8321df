package driftlab.task;

import driftlab.figure.Drawing;
import driftlab.figure.SeriesFigures;
import driftlab.fit.filter.Filter;
import driftlab.fit.series.SeriesPlan;
import driftlab.fit.series.SeriesResult;
import driftlab.report.FitComparison;
import driftlab.report.SeriesDescription;
import driftlab.report.SeriesPage;
import driftlab.script.Study;
import driftlab.source.Problem;
import driftlab.store.folder.Draft;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The results of a fit to series, as its folder and the terminal show them.
 *
 * @param comparison with the other fits to the same rows that were run with it
 * @param isLast whether it is the last of those, under which the terminal shows the comparison
 */
record SeriesFitOutcome(SeriesResult result, Optional<FitComparison> comparison, boolean isLast) implements Outcome {
    @Override
    public Outcome among(List<Outcome> all) {
        List<SeriesResult> fits =
                all.stream().map(each -> ((SeriesFitOutcome) each).result).toList();
        return fits.size() < 2
                ? this
                : new SeriesFitOutcome(
                        result,
                        Optional.of(new FitComparison(fits)),
                        fits.get(fits.size() - 1)
                                .plan()
                                .fit()
                                .name()
                                .equals(result.plan().fit().name()));
    }

    @Override
    public Map<String, Object> manifest() {
        SeriesPlan plan = result.plan();
        Map<String, Object> entries = new LinkedHashMap<>(DataEntries.counts(plan.data()));
        entries.put("logLikelihood", result.logLikelihood());
        entries.put("logLikelihoodError", result.precision().logLikelihood());
        Map<String, Object> planned = new LinkedHashMap<>();
        planned.put("model", plan.fit().model().name());
        planned.put("seed", plan.seed());
        planned.putAll(DataEntries.ofPlan(plan.data()));
        planned.put("series", SeriesDescription.times(plan));
        planned.put(
                "observed",
                plan.observed().stream().map(SeriesDescription::observation).collect(Collectors.joining(" ")));
        planned.put("likelihood", plan.model().method().words());
        ManifestEntries.putIfAny(
                planned, "estimate", FitOutcome.ranges(plan.model().free()));
        PlanEntries.putCurveFiles(new SeriesFitTask(plan).curveFiles(), planned);
        planned.putAll(PlanEntries.ofModel(
                plan.model().first().planned().variantModel().parameters(),
                plan.model().first().equation()));
        entries.put("plan", planned);
        Map<String, Object> outcome = new LinkedHashMap<>();
        Filter.Method method = plan.model().method();
        if (method == Filter.Method.PARTICLES) {
            outcome.put("particles", result.precision().effort().particles());
            outcome.put("searchError", result.precision().search());
        }
        if ((method == Filter.Method.PARTICLES || method == Filter.Method.TRAJECTORY)
                && !plan.model().first().problem().timing().isExact()) {
            outcome.put("step", result.precision().effort().step());
            outcome.put("stepBias", result.precision().stepBias());
        }
        outcome.putAll(FitOutcome.verdicts(result.heldOut(), result.findings(), result.warnings()));
        entries.put("outcome", outcome);
        return entries;
    }

    @Override
    public void show(Draft draft, Study study) {
        List<Drawing> drawings = SeriesFigures.of(result);
        Views.add(drawings, draft);
        Map<String, String> texts = new LinkedHashMap<>(new FittedScenarios(
                        result.plan().fit(),
                        result.findings(),
                        result.plan().model().first().planned().variantModel().parameters(),
                        study)
                .forExperiments());
        // It depends on which other fits were run, and so is no table of this result.
        comparison.ifPresent(fits -> texts.put(
                "comparison.csv",
                Stream.concat(Stream.of(FitComparison.HEADER), fits.rows().stream())
                        .map(row -> row.stream()
                                .map(cell -> cell.contains(",") ? '"' + cell + '"' : cell)
                                .collect(Collectors.joining(",", "", "\n")))
                        .collect(Collectors.joining())));
        texts.forEach((name, text) -> draft.view(name, text.getBytes(StandardCharsets.UTF_8)));
        List<String> files =
                Stream.concat(draft.tables().stream(), texts.keySet().stream()).toList();
        draft.view(
                PAGE,
                SeriesPage.html(result, comparison, drawings, files, Views.sources(study))
                        .getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public List<String> findings() {
        return Stream.of(
                        comparison.isPresent()
                                ? List.of("Fit '" + result.plan().fit().name() + "':")
                                : List.<String>of(),
                        SeriesDescription.findings(result),
                        comparison
                                .filter(fits -> isLast)
                                .map(FitComparison::lines)
                                .orElse(List.of()))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<String> warnings() {
        return result.warnings();
    }

    @Override
    public List<Problem> failures() {
        return List.of();
    }
}
