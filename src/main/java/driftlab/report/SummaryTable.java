package driftlab.report;

import driftlab.experiment.Plan;
import driftlab.experiment.Quantity;
import driftlab.results.PointReader;
import driftlab.results.PointResult;
import driftlab.results.Results;
import driftlab.results.VariantResults;
import driftlab.statistics.Moments;
import driftlab.support.Decimals;
import driftlab.support.EvenSample;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.List;

/** The summary as the page shows it: means with their errors, and of a long one an even sample of the rows. */
final class SummaryTable {
    private static final int MOST_ROWS = 1000;
    private static final int MOST_CELLS = 20_000;

    private SummaryTable() {}

    static void write(Results results, Page page) {
        Plan plan = results.plan();
        List<String> header = new ArrayList<>(plan.hasVariants() ? List.of("point", "variant") : List.of("point"));
        header.addAll(plan.shownParameters());
        header.addAll(List.of("paths", "failed"));
        for (String name : plan.measureNames()) {
            header.addAll(List.of("mean(" + name + ") ± se", "sd(" + name + ")"));
        }
        plan.rareNames().forEach(name -> header.add(name + " ± se"));
        header.addAll(plan.derivedNames());
        int points = plan.job().design().size();
        int variants = results.variants().size();
        int shown = Math.min(points, Math.max(2, Math.min(MOST_ROWS, MOST_CELLS / header.size()) / variants));
        List<List<String>> rows = new ArrayList<>();
        for (VariantResults variant : results.variants()) {
            EvenSample.of(shown, points).forEach(point -> rows.add(row(plan, variant, point)));
        }
        if (shown < points) {
            page.paragraph("This shows " + Prose.grouped(shown) + " of the " + Prose.count(points, "point")
                    + ", evenly spaced. The summary's file has them all.");
        }
        page.table(header, rows);
    }

    private static List<String> row(Plan plan, VariantResults variant, int point) {
        PointReader reader = variant.at(point);
        PointResult result = reader.result();
        List<String> row = new ArrayList<>(List.of(Integer.toString(point)));
        row.addAll(plan.hasVariants() ? List.of(variant.problem().name()) : List.of());
        for (String name : plan.shownParameters()) {
            row.add(Decimals.brief(reader.parameters().getOrDefault(name, Double.NaN)));
        }
        row.addAll(List.of(Prose.grouped(result.paths()), Prose.grouped(result.failed())));
        for (int column = 0; column < plan.measureNames().size(); column++) {
            Moments moments = result.column(column);
            boolean partial = moments.count() > 0 && moments.count() < result.paths() - result.failed();
            row.add(Numerals.withError(moments.mean(), moments.se())
                    + (partial ? " (n = " + Prose.grouped(moments.count()) + ")" : ""));
            row.add(Decimals.brief(Decimals.round(moments.sd(), 4)));
        }
        for (int line = 0; line < variant.readout().rare().size(); line++) {
            row.add(Numerals.withError(
                    variant.rare(line, point).probability(),
                    variant.rare(line, point).standardError()));
        }
        for (Quantity derived : variant.readout().derived()) {
            row.add(Decimals.brief(reader.value(derived)));
        }
        return row;
    }
}
