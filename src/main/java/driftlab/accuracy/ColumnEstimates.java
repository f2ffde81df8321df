package driftlab.accuracy;

import static driftlab.expr.Exprs.number;

import driftlab.analysis.BoundaryClass;
import driftlab.experiment.Reference;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.results.Accuracy;
import driftlab.results.PointReader;
import driftlab.results.PointResult;
import driftlab.statistics.Moments;
import driftlab.support.Decimals;
import driftlab.support.Sorted;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The statistics of the columns at one point, and functions of them. */
final class ColumnEstimates {
    /** More paths than this tell no more of a standard error. */
    private static final int MOST_SAMPLED = 1 << 15;

    private final SdeProblem problem;
    private final List<Convergence> convergence;
    private final PointResult result;
    private final double paths;
    private final double[][] sample;

    /** The result may be that of a pilot. Standard errors are those of the paths that the problem has at its point. */
    ColumnEstimates(SdeProblem problem, List<Convergence> convergence, PointResult result) {
        this.problem = problem;
        this.convergence = convergence;
        this.result = result;
        paths = (double) problem.paths()[result.point()];
        sample = Arrays.stream(result.tally().values())
                .map(values -> values.length > MOST_SAMPLED ? Arrays.copyOf(values, MOST_SAMPLED) : values)
                .toArray(double[][]::new);
    }

    /** Empty where the run gives it no value, or it is no estimate of the paths' law, as the greatest value is not. */
    Optional<Estimate> statistic(Form form, int column, double probability) {
        Moments moments = result.column(column);
        Convergence own = convergence.get(column);
        String name = problem.columns().get(column).name();
        double present = (double) moments.count() / (double) result.paths();
        if (form == Form.COUNT) {
            return Optional.of(Statistics.presence(Accuracy.Label.of(name, "count"), column, present, paths, own));
        }
        if (moments.count() == 0) {
            return Optional.empty();
        }
        double mean = moments.mean();
        double reach = Math.max(moments.max() - mean, mean - moments.min());
        Statistics.Sample summary = new Statistics.Sample(
                column, (double) moments.count(), mean, moments.sd(), reach, present, paths, Math.abs(mean));
        return switch (form) {
            case MEAN -> Optional.of(Statistics.mean(Accuracy.Label.of(name, "mean"), summary, own));
            case SD, VARIANCE ->
                Statistics.sd(Accuracy.Label.of(name, Statistics.SD), summary, own)
                        .filter(spread -> problem.isRandom())
                        .map(this::withSampledError);
            case QUANTILE ->
                probability > 0 && probability < 1 ? quantile(name, column, probability, present) : Optional.empty();
            default -> Optional.empty();
        };
    }

    /**
     * Many paths may share the value of a quantile, which then moves only once their share has changed by some margin. That is
     * judged, as a scheme puts paths on a square-root bound that only come close to it.
     */
    Optional<Estimate> atom(int column, double probability) {
        double[] sorted =
                Arrays.stream(sample[column]).filter(Double::isFinite).sorted().toArray();
        double value = Sorted.quantile(sorted, sorted.length, probability);
        double below = Arrays.stream(sorted).filter(x -> x < value).count() / (double) sorted.length;
        double share = Arrays.stream(sorted).filter(x -> x == value).count() / (double) sorted.length;
        if (!(share * sorted.length > 4) || share == 1 || probability == 0 || probability == 1) {
            return Optional.empty();
        }
        double margin =
                Math.min(below > 0 ? probability - below : 1, below + share < 1 ? below + share - probability : 1);
        Convergence own = convergence.get(column).ofShare();
        Score score = Score.ofAtom(column, value, share);
        return Optional.of(new Estimate(
                Accuracy.Label.of(
                        problem.columns().get(column).name(),
                        "share of paths at the quantile " + Decimals.brief(probability)),
                share,
                Math.max(margin / Tolerance.OF_RESULTS.standardErrors(), Math.sqrt(share * (1 - share) / paths)),
                1,
                1,
                problem.dynamics().hasBoundary(BoundaryClass::isSingular) ? own.ofAnyOrder() : own,
                point -> score));
    }

    /** The statistics of columns in a formula that a step can bias. */
    static List<Call> statisticsIn(Expr formula) {
        return formula.find(Call.class).stream()
                .filter(call -> Form.Kind.STATISTIC.matches(call)
                        && call.form() != Form.SE
                        && Reference.COLUMN.matches(call.argument(0)))
                .toList();
    }

    /** A formula of statistics. One that holds {@code stepError} speaks of the bias itself, and is left out. */
    Optional<Estimate> function(String name, Expr formula, PointReader reader) {
        List<Call> statistics = statisticsIn(formula);
        double value = reader.value(formula);
        if (!Double.isFinite(value) || statistics.stream().anyMatch(call -> call.form() == Form.STEP_ERROR)) {
            return Optional.empty();
        }
        List<Estimate> parts = new ArrayList<>();
        List<Double> slopes = new ArrayList<>();
        for (Call call : statistics) {
            double probability = call.form() == Form.QUANTILE ? reader.value(call.argument(1)) : Double.NaN;
            statistic(call.form(), Reference.COLUMN.indexIn(call.argument(0)), probability)
                    .ifPresent(part -> {
                        parts.add(part);
                        slopes.add(slope(formula, call, part, reader));
                    });
        }
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        Score score = Score.ofSum(
                parts.stream().map(part -> part.scores().apply(result.point())).toList(), Vectors.of(slopes));
        double size = IntStream.range(0, parts.size())
                .mapToDouble(n -> Math.abs(slopes.get(n)) * parts.get(n).size())
                .sum();
        return Optional.of(withSampledError(new Estimate(
                Accuracy.Label.of(name, ""),
                value,
                Double.NaN,
                Math.max(size, Math.abs(value)),
                0,
                Convergence.slowest(parts.stream().map(Estimate::convergence).toList()),
                point -> score)));
    }

    /** The secant over a standard error either way, in the units of the estimate; 0 where the formula has no value. */
    private double slope(Expr formula, Call statistic, Estimate part, PointReader reader) {
        double change = Math.max(part.standardError() > 0 ? part.standardError() : 0, 1e-6 * Math.abs(part.value()));
        DoubleUnaryOperator at = x -> reader.value(formula.replace(
                statistic::equals,
                number(statistic.form() == Form.VARIANCE ? x * x : statistic.form() == Form.COUNT ? x * paths : x)));
        double slope =
                (at.applyAsDouble(part.value() + change) - at.applyAsDouble(part.value() - change)) / (2 * change);
        return Double.isFinite(slope) ? slope : 0;
    }

    private Optional<Estimate> quantile(String name, int column, double probability, double present) {
        double[] sorted =
                Arrays.stream(sample[column]).filter(Double::isFinite).sorted().toArray();
        if (sorted.length == 0) {
            return Optional.empty();
        }
        double value = result.answers().entrySet().stream()
                .filter(each ->
                        each.getKey().equals(Call.of(Form.QUANTILE, Reference.COLUMN.of(column), number(probability))))
                .mapToDouble(each -> each.getValue().value())
                .findAny()
                .orElse(Sorted.quantile(sorted, sorted.length, probability));
        Score score = Score.ofQuantile(column, probability, sorted, present);
        return Optional.of(withSampledError(new Estimate(
                Accuracy.Label.of(name, "quantile " + Decimals.brief(probability)),
                value,
                Double.NaN,
                Math.abs(value),
                0,
                convergence.get(column),
                point -> score)));
    }

    /** Raises the standard error and the reach to those that the scores of the run's own paths show. */
    private Estimate withSampledError(Estimate estimate) {
        Moments scores = new Moments();
        Arrays.stream(estimate.scores().apply(result.point()).of(sample, 0)).forEach(scores::add);
        if (scores.count() < 2) {
            return estimate;
        }
        double error = scores.sd() / Math.sqrt(paths);
        return new Estimate(
                estimate.label(),
                estimate.value(),
                estimate.standardError() > error ? estimate.standardError() : error,
                estimate.size(),
                Math.max(estimate.reach(), Math.max(scores.max() - scores.mean(), scores.mean() - scores.min())),
                estimate.convergence(),
                estimate.scores());
    }
}
