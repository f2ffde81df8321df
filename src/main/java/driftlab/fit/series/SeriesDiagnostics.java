package driftlab.fit.series;

import driftlab.experiment.VariantModel;
import driftlab.expr.Expr;
import driftlab.expr.Truth;
import driftlab.fit.filter.Filter;
import driftlab.fit.filter.FilteredPath;
import driftlab.model.Model;
import driftlab.source.BadInput;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says what may make a fit to series misleading, or why there is none. */
final class SeriesDiagnostics {
    private static final double FEW_PARTICLES = 5;

    private record Row(int series, int row, double value) {}

    private SeriesDiagnostics() {}

    /** Names the row that stops the place that gets furthest. */
    static BadInput refusal(SeriesPlan plan, SeriesLikelihood likelihood, List<double[]> places) {
        Comparator<Row> order = Comparator.comparingInt(Row::series).thenComparingInt(Row::row);
        String where = places.stream()
                .filter(likelihood.model()::allows)
                .flatMap(shares -> rows(likelihood.rows(shares, 1).stream()
                                .map(Filter.Likelihoods::rows)
                                .toList())
                        .filter(row -> !(row.value > Double.NEGATIVE_INFINITY))
                        .limit(1))
                .max(order)
                .map(row -> plan.place(row.series, row.row))
                .orElse("these rows");
        if (where.equals("these rows")) {
            likelihood
                    .model()
                    .members()
                    .forEach(member ->
                            member.model().planned().check(likelihood.model().values(member, places.get(0))));
        }
        return new BadInput(
                plan.observed().get(0).at(),
                (likelihood.model().method() == Filter.Method.PARTICLES
                                ? "no particle can explain "
                                : "the model cannot give ")
                        + where + " at any values that were tried",
                "Check that row, the ranges and the initial values. A count above 0 needs a mean above 0, and an exact value on a bound has no density.");
    }

    static List<String> ofDensities(SeriesPlan plan, List<Filter.Likelihoods> series) {
        List<double[]> errors = series.stream().map(Filter.Likelihoods::errors).toList();
        double norm =
                Math.sqrt(rows(errors).mapToDouble(row -> row.value * row.value).sum());
        return rows(errors)
                .max(Comparator.comparingDouble(Row::value))
                .filter(worst -> !(norm < 0.1))
                .map(worst -> "The transition density is not accurate at the estimates, least so in "
                        + plan.place(worst.series, worst.row)
                        + (Double.isFinite(worst.value)
                                ? ", where its logarithm may be off by " + Decimals.rounded(worst.value, 2)
                                : ", where a normal law stands in for it")
                        + ". Check that row, or give observe an sd:.")
                .stream()
                .toList();
    }

    static List<String> of(
            SeriesPlan plan,
            double[] shares,
            SeriesResult.Precision precision,
            List<FilteredPath> paths,
            List<Autocorrelation> autocorrelations) {
        List<String> warnings = new ArrayList<>();
        if (!(precision.stepBias() < 0.5)) {
            warnings.add(
                    "The step of " + Decimals.rounded(precision.effort().step(), 3) + " may have moved an estimate by "
                            + (Double.isFinite(precision.stepBias())
                                    ? "about " + Decimals.rounded(precision.stepBias(), 2)
                                    : "many")
                            + " standard errors. Give series a shorter step:.");
        }
        if (!(precision.noise() < 2) || precision.search() > 0.5) {
            warnings.add(
                    "With " + Prose.count(precision.effort().particles(), "particle") + " the log-likelihood varies by "
                            + Decimals.brief(Decimals.round(precision.noise(), 2))
                            + " from run to run, so it is likely too low, and the estimates and intervals are rough. Give series more particles:.");
        }
        List<Row> sparse = rows(paths.stream().map(FilteredPath::support).toList())
                .filter(row -> row.value < FEW_PARTICLES)
                .toList();
        if (!sparse.isEmpty()) {
            warnings.add("Hardly any particle can explain " + plan.place(sparse.get(0).series, sparse.get(0).row)
                    + (sparse.size() > 1 ? " and " + Prose.count(sparse.size() - 1L, "more row") : "")
                    + ". Check the data there, or allow a wider error.");
        }
        double lost = rows(paths.stream().map(FilteredPath::lost).toList())
                .mapToDouble(Row::value)
                .max()
                .orElse(0);
        if (lost > 0.01) {
            warnings.add("At the estimates, up to " + Decimals.rounded(100 * lost, 2)
                    + "% of the particles had exploded or left their domain, and were dropped.");
        }
        for (int k = 0; k < autocorrelations.size(); k++) {
            ofResiduals(plan.observed().get(k).value(), autocorrelations.get(k)).ifPresent(warnings::add);
        }
        SeriesModel.Member first = plan.model().members().get(0);
        VariantModel model = first.model().planned().variantModel();
        Map<String, Double> values =
                first.model().problem().parameters().given(plan.model().values(first, shares));
        model.model().all(Model.Warn.class).stream()
                .filter(line -> Truth.holds(model.atPoints(line.condition(), "this condition", line.at())
                        .evaluate(values)))
                .forEach(line -> warnings.add("At the estimates: " + line.message()));
        return warnings;
    }

    private static Optional<String> ofResiduals(Expr observed, Autocorrelation residuals) {
        String consequence = " The model misses something, so the intervals may be too narrow.";
        if (residuals.pValue() < 1e-4) {
            int lag = IntStream.range(0, residuals.values().length)
                    .reduce((a, b) ->
                            Math.abs(residuals.values()[b]) > Math.abs(residuals.values()[a]) ? b : a)
                    .orElseThrow();
            return Optional.of("The one-step residuals of " + observed + " are autocorrelated: "
                    + Decimals.rounded(residuals.values()[lag], 2) + " at a lag of " + Prose.count(lag + 1L, "row")
                    + "." + consequence);
        }
        return residuals.sd() > 1.2 + 4 / Math.sqrt((double) residuals.count())
                ? Optional.of("The one-step residuals of " + observed + " scatter "
                        + Decimals.rounded(residuals.sd(), 2) + " times as much as they should." + consequence)
                : Optional.empty();
    }

    private static Stream<Row> rows(List<double[]> series) {
        return IntStream.range(0, series.size())
                .boxed()
                .flatMap(n ->
                        IntStream.range(0, series.get(n).length).mapToObj(row -> new Row(n, row, series.get(n)[row])));
    }
}
