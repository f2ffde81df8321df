package driftlab.task;

import driftlab.figure.Drawing;
import driftlab.figure.Figures;
import driftlab.jump.JumpAdaptedMethod;
import driftlab.report.DataDescription;
import driftlab.report.Findings;
import driftlab.report.ReportPage;
import driftlab.report.StateSample;
import driftlab.results.Accuracy;
import driftlab.results.Results;
import driftlab.results.VariantResults;
import driftlab.script.Study;
import driftlab.source.Problem;
import driftlab.store.folder.Draft;
import driftlab.store.folder.Manifest;
import driftlab.support.Prose;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The results of an experiment, as its folder and the terminal show them. */
record ExperimentOutcome(Results results) implements Outcome {
    @Override
    public Map<String, Object> manifest() {
        Map<String, Object> entries =
                new LinkedHashMap<>(DataEntries.counts(results.plan().data()));
        entries.put("plan", PlanEntries.of(results.plan()));
        entries.put("outcome", outcome());
        entries.put(Manifest.EXACT_COLUMNS, results.plan().exactNames());
        return entries;
    }

    @Override
    public void show(Draft draft, Study study) {
        List<Drawing> drawings = Figures.draw(results);
        Views.add(drawings, draft);
        draft.view(
                PAGE,
                ReportPage.html(results, drawings, draft.tables(), Views.sources(study))
                        .getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public List<String> findings() {
        List<String> lines =
                new ArrayList<>(DataDescription.findings(results.plan().data()));
        lines.addAll(Findings.lines(results));
        return lines;
    }

    @Override
    public List<String> warnings() {
        return results.warnings();
    }

    @Override
    public List<String> notes() {
        return results.notes();
    }

    @Override
    public Optional<String> engine() {
        return results.engine();
    }

    @Override
    public List<Problem> failures() {
        List<Problem> failures = new ArrayList<>();
        if (results.allPathsFailed()) {
            failures.add(new Problem(results.plan().experiment().at(), "every path failed", ""));
        }
        results.verdicts().stream()
                .filter(verdict -> !verdict.held())
                .forEach(verdict -> failures.add(new Problem(
                        verdict.line().at(),
                        "expectation " + fate(verdict) + ": " + verdict.line().text(),
                        "")));
        return failures;
    }

    private Map<String, Object> outcome() {
        Map<String, Object> outcome = new LinkedHashMap<>();
        ManifestEntries.putByVariant(
                outcome, results.variants(), variant -> variant.problem().name(), ExperimentOutcome::counts);
        ManifestEntries.putIfAny(
                outcome,
                "expectations",
                results.verdicts().stream()
                        .map(verdict -> verdict.line().text() + " (" + fate(verdict) + ")")
                        .toList());
        if (results.plan().isSampled()) {
            outcome.put(
                    "accuracy",
                    !results.accuracy().checked()
                            ? "unchecked"
                            : "bias "
                                    + results.accuracy().findings().stream()
                                            .map(Accuracy.Finding::verdict)
                                            .max(Comparator.naturalOrder())
                                            .orElse(Accuracy.Verdict.SMALL)
                                            .words());
        }
        ManifestEntries.putIfAny(outcome, "warnings", results.warnings());
        ManifestEntries.putIfAny(outcome, "notes", results.notes());
        return outcome;
    }

    private static Map<String, Object> counts(VariantResults variant) {

        Map<String, Object> counts = new LinkedHashMap<>();
        counts.put("paths", variant.paths());
        counts.put("failedPaths", variant.failed());
        Map<String, Long> uses = variant.ruleUses();
        Optional.ofNullable(uses.remove(JumpAdaptedMethod.STEPS)).ifPresent(steps -> counts.put("steps", steps));
        ManifestEntries.putIfAny(
                counts,
                "boundaryRuleUses",
                uses.size() <= StateSample.MOST_IN_FULL
                        ? uses
                        : Map.of(
                                "all states",
                                uses.values().stream().mapToLong(count -> count).sum()));
        return counts;
    }

    private static String fate(Results.Verdict verdict) {
        return verdict.held()
                ? "held at " + Prose.count(verdict.checked(), "point")
                : "failed at " + verdict.failures() + " of " + Prose.count(verdict.checked(), "point") + ", first at "
                        + verdict.firstFailure();
    }
}
