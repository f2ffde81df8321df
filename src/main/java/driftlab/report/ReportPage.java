package driftlab.report;

import driftlab.experiment.Job;
import driftlab.experiment.Plan;
import driftlab.figure.Drawing;
import driftlab.model.Model;
import driftlab.results.Results;
import driftlab.source.TextFile;
import driftlab.support.Prose;
import java.util.List;

/** The one self-contained page of a run. Its bytes depend on the results and the sources alone. */
public final class ReportPage {

    private ReportPage() {}

    /** The names of the tables are those of files beside the page, such as "summary.csv". */
    public static String html(Results results, List<Drawing> figures, List<String> tables, List<TextFile> sources) {
        Plan plan = results.plan();
        Page page = new Page(plan.name(), subtitle(plan));
        page.section("Findings");
        List<String> failures = AssertionSummary.failures(results);
        page.failures(Prose.count(failures.size(), "expectation") + " failed", failures);
        page.warnings(results.warnings());
        List<String> findings = Findings.values(results);
        findings.addAll(AssertionSummary.held(results));
        if (!results.accuracy().findings().isEmpty() && results.accuracy().isSmall()) {
            findings.add(
                    "Reruns at other steps show every bias to be small: below three standard errors, or 0.01% of the value.");
        }
        findings.addAll(DataDescription.findings(plan.data()));
        page.list(findings);
        if (!figures.isEmpty()) {
            page.section("Figures");
            figures.forEach(page::figure);
        }
        if (!results.notes().isEmpty()) {
            page.section("Notes");
            page.list(results.notes());
        }
        DataDescription.write(plan.data(), page);
        if (!plan.experiment().model().isNone()) {
            page.section("Model");
            model(plan, page);
        }
        page.section("Tables");
        page.files(tables);
        if (!plan.experiment().model().isNone()) {
            SummaryTable.write(results, page);
        }
        if (!sources.isEmpty()) {
            page.section("Script");
            sources.forEach(source -> page.source(source.name(), source.text()));
        }
        return page.html();
    }

    private static String subtitle(Plan plan) {
        Job job = plan.job();
        if (plan.experiment().model().isNone()) {
            return Prose.count(plan.data().rowsUsed(), "row") + " of data · seed " + job.seed();
        }
        return "Model " + plan.experiment().model().name() + " · "
                + (plan.hasVariants() ? Prose.count(job.problems().size(), "variant") + " · " : "")
                + Prose.count(job.design().size(), "point") + " · "
                + (job.totalPaths() == 0
                        ? "from the equations alone"
                        : Prose.count(job.totalPaths(), "path") + " · seed " + job.seed());
    }

    private static void model(Plan plan, Page page) {
        List<Model.Define> shared = UsedDefinitions.among(
                plan.experiment().model().statements(), plan.experiment().statements());
        for (VariantDescription account : VariantDescription.of(plan, true)) {
            if (!account.variant().isEmpty()) {
                page.heading("Variant " + account.variant());
            }
            account.write(page, account.variant().isEmpty() ? shared : List.of());
        }
    }
}
