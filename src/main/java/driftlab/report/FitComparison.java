package driftlab.report;

import driftlab.fit.series.SeriesResult;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits to the same rows side by side, the best first by Akaike's criterion. */
public record FitComparison(List<SeriesResult> fits) {
    public static final List<String> HEADER =
            List.of("fit", "parameters", "logLikelihood", "error", "AIC", "behindBest", "heldOutPerRow");

    /** A smaller lead is no evidence (Burnham and Anderson 2002). */
    private static final double LEAST_LEAD = 2;

    public FitComparison {
        fits = fits.stream()
                .sorted(Comparator.comparingDouble(SeriesResult::aic))
                .toList();
    }

    public List<List<String>> rows() {
        return fits.stream()
                .map(each -> List.of(
                        each.plan().fit().name(),
                        Integer.toString(each.findings().size()),
                        SeriesDescription.fixed(each.logLikelihood(), 2),
                        SeriesDescription.fixed(each.precision().logLikelihood(), 2),
                        SeriesDescription.fixed(each.aic(), 2),
                        SeriesDescription.fixed(each.aic() - fits.get(0).aic(), 2),
                        FitDescription.perRow(each.heldOut().model())))
                .toList();
    }

    public String verdict() {
        SeriesResult best = fits.get(0);
        SeriesResult next = fits.get(1);
        double lead = next.aic() - best.aic();
        double error = 2
                * StrictMath.hypot(
                        best.precision().logLikelihood(), next.precision().logLikelihood());
        String names = "'" + best.plan().fit().name() + "'" + (lead > LEAST_LEAD + 2 * error ? " to '" : " from '")
                + next.plan().fit().name() + "'";
        return (lead > LEAST_LEAD + 2 * error ? "The data prefer " : "The data cannot tell ") + names
                + ": its AIC is lower by " + SeriesDescription.fixed(lead, 1)
                + (error >= 0.05 ? " ± " + SeriesDescription.fixed(error, 1) : "") + ".";
    }

    /** The table in columns of text, and the verdict. */
    public List<String> lines() {
        List<List<String>> all =
                Stream.concat(Stream.of(HEADER), rows().stream()).toList();
        int[] widths = IntStream.range(0, HEADER.size())
                .map(c ->
                        all.stream().mapToInt(row -> row.get(c).length()).max().orElseThrow())
                .toArray();
        return Stream.concat(
                        all.stream()
                                .map(row -> IntStream.range(0, widths.length)
                                        .mapToObj(c -> String.format(
                                                Locale.ROOT, "%" + (c == 0 ? "-" : "") + widths[c] + "s", row.get(c)))
                                        .collect(Collectors.joining("  "))),
                        Stream.of(verdict()))
                .toList();
    }
}
