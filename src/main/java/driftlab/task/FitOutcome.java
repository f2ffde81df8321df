package driftlab.task;

import driftlab.figure.Drawing;
import driftlab.figure.FitFigures;
import driftlab.fit.Fit;
import driftlab.fit.FitPlan;
import driftlab.fit.FitResult;
import driftlab.fit.HeldOut;
import driftlab.fit.ParameterEstimate;
import driftlab.fit.Predictor;
import driftlab.report.FitDescription;
import driftlab.report.FitPage;
import driftlab.script.Study;
import driftlab.source.Problem;
import driftlab.store.folder.Draft;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The results of a fit, as its folder and the terminal show them. */
record FitOutcome(FitResult result) implements Outcome {

    @Override
    public Map<String, Object> manifest() {
        Map<String, Object> entries =
                new LinkedHashMap<>(DataEntries.counts(result.plan().data()));
        entries.put("logLikelihood", result.logLikelihood() * result.plan().observed().length);
        entries.put("plan", plan(result.plan()));
        Map<String, Object> outcome = new LinkedHashMap<>();
        outcome.put("logLikelihoodPerRow", result.logLikelihood());
        outcome.putAll(verdicts(result.heldOut(), result.findings(), result.warnings()));
        entries.put("outcome", outcome);
        return entries;
    }

    static Map<String, Object> verdicts(HeldOut heldOut, List<ParameterEstimate> findings, List<String> warnings) {
        Map<String, Object> entries = new LinkedHashMap<>();
        entries.put("heldOut", heldOut.verdict().name().toLowerCase(Locale.ROOT).replace('_', ' '));
        Map<String, Object> flags = new LinkedHashMap<>();
        findings.stream().filter(each -> !each.flag().isEmpty()).forEach(each -> flags.put(each.name(), each.flag()));
        ManifestEntries.putIfAny(entries, "flags", flags);
        ManifestEntries.putIfAny(entries, "warnings", warnings);
        return entries;
    }

    static Map<String, Object> ranges(List<Fit.Estimate> free) {
        Map<String, Object> ranges = new LinkedHashMap<>();
        free.forEach(each -> ranges.put(each.name(), each.range()));
        return ranges;
    }

    private static Map<String, Object> plan(FitPlan plan) {
        Predictor predictor = plan.predictor();
        Map<String, Object> entries = new LinkedHashMap<>();
        entries.put("model", plan.fit().model().name());
        entries.put("seed", plan.seed());
        entries.putAll(DataEntries.ofPlan(plan.data()));
        Map<String, Object> inputs = new LinkedHashMap<>();
        plan.inputs().forEach(input -> inputs.put(input.name(), input.written().toString()));
        ManifestEntries.putIfAny(entries, "inputs", inputs);
        entries.put("observed", plan.observe().value().toString());
        entries.put("quantity", predictor.quantity().toString());
        entries.put("sd", predictor.sd().toString());
        ManifestEntries.putIfAny(entries, "estimate", ranges(plan.free()));
        entries.putAll(PlanEntries.ofModel(predictor.variantModel().parameters(), predictor.equation()));
        return entries;
    }

    @Override
    public void show(Draft draft, Study study) {
        List<Drawing> drawings = FitFigures.of(result);
        Views.add(drawings, draft);
        List<String> files = new ArrayList<>(draft.tables());
        new FittedScenarios(
                        result.plan().fit(),
                        result.findings(),
                        result.plan().predictor().variantModel().parameters(),
                        study)
                .withLongRun(result.plan())
                .forEach((name, text) -> {
                    draft.view(name, text.getBytes(StandardCharsets.UTF_8));
                    files.add(name);
                });
        draft.view(
                PAGE,
                FitPage.html(result, drawings, files, Views.sources(study)).getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public List<String> findings() {
        return FitDescription.findings(result);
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
