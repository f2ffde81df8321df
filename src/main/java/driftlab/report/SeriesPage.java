package driftlab.report;

import driftlab.figure.Drawing;
import driftlab.fit.filter.Filter;
import driftlab.fit.series.SeriesPlan;
import driftlab.fit.series.SeriesResult;
import driftlab.source.TextFile;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The one self-contained page of a fit to series. */
public final class SeriesPage {
    private SeriesPage() {}

    /** The files are the tables and scenarios beside the page. */
    public static String html(
            SeriesResult result,
            Optional<FitComparison> comparison,
            List<Drawing> figures,
            List<String> files,
            List<TextFile> sources) {
        SeriesPlan plan = result.plan();
        Page page = FitPage.begun(plan.fit(), plan.data(), plan.seed(), result.warnings());
        page.list(Stream.concat(
                        Stream.of(SeriesDescription.logLikelihood(result)),
                        FitDescription.heldOut(result.heldOut()).stream())
                .toList());
        FitPage.estimates(page, result.findings(), result.noiseFree());
        comparison.ifPresent(fits -> {
            page.section("Other fits");
            page.paragraph(fits.verdict());
            page.table(FitComparison.HEADER, fits.rows());
        });
        page.section("Figures");
        figures.forEach(page::figure);
        DataDescription.write(plan.data(), page);
        page.section("Model");
        SeriesDescription.model(plan)
                .write(
                        page,
                        UsedDefinitions.among(
                                plan.model()
                                        .first()
                                        .planned()
                                        .variantModel()
                                        .model()
                                        .statements(),
                                List.copyOf(plan.observed())));
        page.section("Method");
        page.topics(method(result));
        return FitPage.ended(page, files, sources);
    }

    private static List<Topic> method(SeriesResult result) {
        SeriesResult.Precision precision = result.precision();
        Filter.Method method = result.plan().model().method();
        List<String> accuracy = new ArrayList<>(List.of(SeriesDescription.method(result.plan())));
        if (method == Filter.Method.TRANSITION_DENSITY || method == Filter.Method.MASTER_EQUATION) {
            accuracy.add("The errors of the rows' log-likelihoods add up to at most about "
                    + brief(precision.logLikelihood()) + ". Residuals and the forecast come from simulated paths.");
        }
        if (method == Filter.Method.PARTICLES) {
            accuracy.add("One run varies by about " + brief(precision.noise())
                    + ". A smooth surface through many runs gives the estimates, whose Monte Carlo error is at most "
                    + brief(precision.search()) + " of their standard errors.");
        }
        if ((method == Filter.Method.PARTICLES || method == Filter.Method.TRAJECTORY)
                && !result.plan().model().first().problem().timing().isExact()) {
            accuracy.add("The step is " + Decimals.rounded(precision.effort().step(), 3)
                    + ". Against half of it, that moves an estimate by at most about " + brief(precision.stepBias())
                    + " standard errors.");
        }
        return List.of(
                new Topic("Likelihood", accuracy),
                new Topic(
                        "Intervals", List.of("They come from the profile likelihood, and take the model to be right.")),
                new Topic(
                        "Held out",
                        List.of(
                                "Each model was fitted again without the last fifth of each series, and scored on those "
                                        + Prose.count(result.heldOut().rows(), "row")
                                        + ", each given all before it. The noise-free estimates are of that fit; the others use all rows.")));
    }

    private static String brief(double value) {
        return Decimals.brief(Decimals.round(value, 2));
    }
}
