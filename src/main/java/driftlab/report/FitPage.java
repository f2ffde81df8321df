package driftlab.report;

import driftlab.data.Observed;
import driftlab.figure.Drawing;
import driftlab.fit.Fit;
import driftlab.fit.FitPlan;
import driftlab.fit.FitResult;
import driftlab.fit.ParameterEstimate;
import driftlab.source.TextFile;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The one self-contained page of a fit. */
public final class FitPage {
    /** An interval that is wider by less than this is not worth a remark. */
    private static final double WIDENED = 1.3;

    private FitPage() {}

    /** The files are the tables and scenarios beside the page. */
    public static String html(FitResult result, List<Drawing> figures, List<String> files, List<TextFile> sources) {
        FitPlan plan = result.plan();
        Page page = begun(plan.fit(), plan.data(), plan.seed(), result.warnings());
        page.list(FitDescription.heldOut(result.heldOut()));
        estimates(page, result.findings(), result.noiseFree());
        page.section("Figures");
        figures.forEach(page::figure);
        DataDescription.write(plan.data(), page);
        page.section("Model");
        FitDescription.model(plan)
                .write(
                        page,
                        UsedDefinitions.among(
                                plan.predictor().variantModel().model().statements(), List.of(plan.observe())));
        page.section("Method");
        page.topics(method(result));
        return ended(page, files, sources);
    }

    static Page begun(Fit fit, Observed data, long seed, List<String> warnings) {
        Page page = new Page(
                fit.name(),
                "Fit of model " + fit.model().name() + " · " + Prose.count(data.rowsUsed(), "row") + " used, "
                        + Prose.grouped(data.rowsSkipped()) + " skipped · seed " + seed);
        page.section("Findings");
        page.warnings(warnings);
        return page;
    }

    static void estimates(Page page, List<ParameterEstimate> findings, Map<String, Double> noiseFree) {
        if (!findings.isEmpty()) {
            page.table(
                    List.of("parameter", "estimate", "low", "high", "noise-free", "range", "flag"),
                    findings.stream().map(each -> row(each, noiseFree)).toList());
            page.paragraph(
                    "Low and high are the ends of a 95% interval. The noise-free model has estimates of its own.");
        }
    }

    static String ended(Page page, List<String> files, List<TextFile> sources) {
        page.section("Files");
        page.files(files);
        page.section("Script");
        sources.forEach(source -> page.source(source.name(), source.text()));
        return page.html();
    }

    private static List<String> row(ParameterEstimate finding, Map<String, Double> noiseFree) {
        List<String> cells = new ArrayList<>(DataDescription.cells(finding.interval()));
        Double quiet = noiseFree.get(finding.name());
        cells.add(quiet == null ? "" : finding.interval().rounded(quiet));
        cells.add(finding.range().range());
        cells.add(finding.flag());
        return cells;
    }

    private static List<Topic> method(FitResult result) {
        FitResult.Method method = result.method();
        List<String> search = new ArrayList<>(List.of("The log-likelihood of all rows at the estimates is "
                + FitDescription.perRow(result.logLikelihood()) + " per row."));
        List<String> intervals = new ArrayList<>(List.of("They come from the profile likelihood."));
        if (!result.findings().isEmpty()) {
            search.add("Of " + Prose.count(method.starts(), "start") + ", " + method.agreeing()
                    + " ended about as high as the best.");
        }
        double widening = result.findings().stream()
                .mapToDouble(ParameterEstimate::widening)
                .max()
                .orElse(1);
        if (widening > WIDENED) {
            intervals.add(
                    "The rows scatter more than the model says, or come in runs, and that has widened the intervals by up to "
                            + Decimals.rounded(widening, 2) + " times.");
        }
        String laws = method.knots() == method.checkedOn() && method.exact()
                ? "Each row had its own law."
                : "The search interpolated between " + Prose.count(method.knots(), "law") + ". Against "
                        + (method.exact() ? "each row's own law" : Prose.count(method.checkedOn(), "law"))
                        + ", that moves an estimate by at most about "
                        + Decimals.brief(Decimals.round(method.shift(), 2)) + " standard errors.";
        return List.of(
                new Topic("Search", search),
                new Topic("Intervals", intervals),
                new Topic("Laws", List.of(laws)),
                new Topic(
                        "Held out",
                        List.of(
                                "Each model was fitted again to the first, third, fifth ... row, and scored on the other "
                                        + Prose.grouped(result.heldOut().rows())
                                        + ". The estimates above use all rows.")));
    }
}
