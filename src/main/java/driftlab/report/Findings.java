package driftlab.report;

import driftlab.experiment.Design;
import driftlab.experiment.Experiment;
import driftlab.experiment.Plan;
import driftlab.experiment.Quantity;
import driftlab.expr.Call;
import driftlab.expr.Form;
import driftlab.expr.Slot;
import driftlab.results.PointResult;
import driftlab.results.Results;
import driftlab.results.VariantResults;
import driftlab.statistics.Moments;
import driftlab.statistics.SeriesMoments;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The few lines that say what a run found. Warnings and notes are not among them. */
public final class Findings {
    private static final int MOST = 12;

    /** A difference of fewer standard errors than this may be chance. More are asked of the extremes of many points. */
    private static final double SIGNIFICANT = 3;

    /** One result of one variant, and how to read its value, its standard error and the paths behind it at each point. An error that is not known is NaN. */
    private record Result(
            String name,
            VariantResults variant,
            IntToDoubleFunction value,
            IntToDoubleFunction error,
            IntFunction<String> basis) {
        String text(int point, double known) {
            return Numerals.withError(known, error.applyAsDouble(point)) + basis.apply(point);
        }
    }

    private Findings() {}

    /** The results, the overall values and how the expectations fared. */
    public static List<String> lines(Results results) {
        List<String> lines = values(results);
        lines.addAll(AssertionSummary.held(results));
        lines.addAll(AssertionSummary.failures(results));
        return lines;
    }

    static List<String> values(Results results) {
        Plan plan = results.plan();
        List<Result> all = results(results);
        List<String> lines = new ArrayList<>(StatedFindings.of(results));
        for (Result result : all.subList(0, Math.min(MOST, all.size()))) {
            lines.add(prefix(result.variant) + result.name + describe(result, plan));
        }
        if (all.size() > MOST) {
            lines.add("The tables hold " + Prose.count(all.size() - MOST, "further result") + ".");
        }
        for (VariantResults variant : plan.overallNames().isEmpty() ? List.<VariantResults>of() : results.variants()) {
            StringJoiner overall = new StringJoiner(", ", prefix(variant) + "overall, ", "");
            for (int line = 0; line < plan.overallNames().size(); line++) {
                overall.add(plan.overallNames().get(line)
                        + equal(variant.overall(line), Decimals.brief(variant.overall(line))));
            }
            lines.add(overall.toString());
        }
        return lines;
    }

    /** Measures, derived values and records. What follows from the parameters alone is no finding, and comes last. */
    private static List<Result> results(Results results) {
        Plan plan = results.plan();
        List<Result> all = new ArrayList<>();
        List<Result> foregone = new ArrayList<>();
        for (int i = 0; i < plan.measureNames().size(); i++) {
            int column = i;
            for (VariantResults variant : results.variants()) {
                all.add(new Result(
                        "mean(" + plan.measureNames().get(i) + ")",
                        variant,
                        point -> variant.points().get(point).column(column).mean(),
                        point -> variant.points().get(point).column(column).se(),
                        point -> basis(variant.points().get(point), column)));
            }
        }
        for (int i = 0; i < plan.rareNames().size(); i++) {
            int line = i;
            for (VariantResults variant : results.variants()) {
                all.add(new Result(
                        "the probability of " + plan.rareNames().get(i),
                        variant,
                        point -> variant.rare(line, point).probability(),
                        point -> variant.rare(line, point).standardError(),
                        point -> ""));
            }
        }
        for (int i = 0; i < plan.derivedNames().size(); i++) {
            for (VariantResults variant : results.variants()) {
                Quantity quantity = variant.readout().derived().get(i);
                boolean isExact = plan.exactNames().contains(plan.derivedNames().get(i));
                boolean found = quantity.formula().contains(e -> e instanceof Call || e instanceof Slot);
                (found ? all : foregone)
                        .add(new Result(
                                plan.derivedNames().get(i),
                                variant,
                                point -> variant.at(point).value(quantity),
                                point -> isExact ? 0 : Double.NaN,
                                point -> ""));
            }
        }
        for (int i = 0; i < plan.recordedNames().size(); i++) {
            int record = i;
            for (VariantResults variant : results.variants()) {
                all.add(new Result(
                        "mean(" + plan.recordedNames().get(i) + ") at the last record"
                                + (variant.readout().isField(i) ? ", averaged over its sites," : ""),
                        variant,
                        point -> last(variant, point, record, Form.MEAN),
                        point -> variant.readout().isField(record) ? Double.NaN : last(variant, point, record, Form.SE),
                        point -> variant.readout().isField(record)
                                ? ""
                                : spread(last(variant, point, record, Form.SD))));
            }
        }
        all.addAll(all.isEmpty() || plan.job().design().size() == 1 ? foregone : List.of());
        return all;
    }

    private static String basis(PointResult point, int column) {
        long count = point.column(column).count();
        Moments sample = point.column(column);
        // The spread of a condition follows from its mean.
        boolean isShare = sample.mean() > 0
                && sample.mean() < 1
                && Math.abs(sample.variance() * (double) (count - 1) / (double) count
                                - sample.mean() * (1 - sample.mean()))
                        < 1e-12;
        return (count == point.paths()
                        ? ""
                        : " on " + Prose.grouped(count) + " of " + Prose.count(point.paths(), "path"))
                + (isShare
                        ? ""
                        : spread(sample.se() > 5e-7 * Math.abs(sample.mean()) ? Math.sqrt(sample.variance()) : 0));
    }

    private static String spread(double sd) {
        return sd > 0 && Double.isFinite(sd) ? ", sd " + Decimals.rounded(sd, 3) : "";
    }

    private static double last(VariantResults variant, int point, int record, Form form) {
        double times = variant.problem().timing().recordCount(variant.at(point).parameters());
        SeriesMoments series = variant.points().get(point).series();
        return variant.problem()
                .layoutAt(point)
                .rows(record)
                .mapToDouble(row -> series.statistic(form, (int) times - 1, row))
                .average()
                .orElseThrow();
    }

    static String prefix(VariantResults variant) {
        return variant.problem().name().isEmpty() ? "" : variant.problem().name() + ": ";
    }

    private static String equal(double value, String text) {
        return Double.isNaN(value) ? " is missing" : " = " + text;
    }

    private static String describe(Result result, Plan plan) {
        Design design = plan.job().design();
        double[] values = new double[design.size()];
        Arrays.setAll(values, result.value);
        if (values.length == 1) {
            return equal(values[0], result.text(0, values[0]));
        }
        int lowest = -1;
        int highest = -1;
        int missing = 0;
        for (int point = 0; point < values.length; point++) {
            if (Double.isNaN(values[point])) {
                missing++;
            } else {
                lowest = lowest < 0 || values[point] < values[lowest] ? point : lowest;
                highest = highest < 0 || values[point] > values[highest] ? point : highest;
            }
        }
        if (lowest < 0) {
            return " is missing at every point";
        }
        String gaps = missing == 0 ? "" : "; it is missing at " + Prose.count(missing, "point");
        if (values[lowest] == values[highest]) {
            int present = values.length - missing;
            return equal(values[lowest], result.text(lowest, values[lowest]))
                    + (present == 1 ? " at " + design.values(lowest) : " at " + Prose.count(present, "point"))
                    + gaps;
        }
        if (!plan.experiment().all(Experiment.Sample.class).isEmpty()) {
            double mean = Arrays.stream(values)
                    .filter(value -> !Double.isNaN(value))
                    .average()
                    .orElseThrow();
            return " averages " + Decimals.rounded(mean, 4) + " over "
                    + Prose.count(values.length - missing, "point") + ", from " + Decimals.rounded(values[lowest], 4)
                    + " to " + Decimals.rounded(values[highest], 4) + gaps;
        }
        int top = highest;
        IntToDoubleFunction lead = point -> (values[top] - values[point])
                / StrictMath.hypot(result.error.applyAsDouble(top), result.error.applyAsDouble(point));
        double chance = Math.max(SIGNIFICANT, 1 + Math.sqrt(3 * StrictMath.log(values.length)));
        if (IntStream.range(0, values.length)
                .allMatch(point -> Double.isNaN(values[point]) || point == top || lead.applyAsDouble(point) < chance)) {
            int middle = IntStream.range(0, values.length)
                    .filter(point -> !Double.isNaN(values[point]))
                    .boxed()
                    .sorted(Comparator.comparingDouble(point -> values[point]))
                    .skip((values.length - missing) / 2)
                    .findFirst()
                    .orElseThrow();
            return " differs between the points by no more than chance; at " + design.values(middle) + " it is "
                    + result.text(middle, values[middle]) + gaps;
        }
        boolean isPeak = design.names().size() == 1
                && lead.applyAsDouble(0) > chance
                && lead.applyAsDouble(values.length - 1) > chance;
        return " ranges from " + extreme(result, design, values, lowest) + (isPeak ? " to a peak of " : " to ")
                + extreme(result, design, values, highest) + gaps;
    }

    private static String extreme(Result result, Design design, double[] values, int point) {
        int ties = -1;
        for (double value : values) {
            ties += value == values[point] ? 1 : 0;
        }
        return result.text(point, values[point]) + " ("
                + design.values(point)
                + (ties == 0 ? ")" : " and " + Prose.count(ties, "more point") + ")");
    }
}
