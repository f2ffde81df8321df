package driftlab.accuracy;

import driftlab.experiment.Column;
import driftlab.experiment.Job;
import driftlab.experiment.Readout;
import driftlab.experiment.RecordLayout;
import driftlab.experiment.Reference;
import driftlab.experiment.Reruns;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.results.Accuracy;
import driftlab.results.PointResult;
import driftlab.results.VariantResults;
import driftlab.statistics.Moments;
import driftlab.statistics.SeriesMoments;
import driftlab.support.EvenSample;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists every number that one variant puts into a table, but for the values of single paths. */
final class Estimates {
    /** One recorded quantity, or one site of a field. */
    private record Series(String name, int row, Convergence convergence, int firstRerunRow, int rerunRowsPerTime) {}

    private static final int MOST_THRESHOLDED = 12;

    private final SdeProblem problem;
    private final Readout readout;
    private final Job job;
    private final int variant;
    private final boolean isRandom;
    private final List<Convergence> ofColumns;
    private final List<Convergence> ofRecords;
    private final List<Call> quantiles;
    private final List<List<Form>> momentsShown;

    Estimates(Job job, int variant, Readout readout) {
        this.job = job;
        this.variant = variant;
        this.readout = readout;
        problem = job.problems().get(variant);
        isRandom = problem.isRandom();
        Map<String, Double> start = Convergence.start(job, variant);
        ofColumns = problem.columns().stream()
                .filter(Column::isAsked)
                .map(column -> Convergence.of(problem, column.value(), start))
                .toList();
        ofRecords = problem.recorded().stream()
                .map(line -> Convergence.of(problem, line.value(), start))
                .toList();
        List<Call> asked = readout.quantities().stream()
                .flatMap(quantity -> ColumnEstimates.statisticsIn(quantity.formula()).stream())
                .distinct()
                .toList();
        quantiles = asked.stream().filter(call -> call.form() == Form.QUANTILE).toList();
        momentsShown = IntStream.range(0, ofColumns.size())
                .mapToObj(column -> momentsShown(column, asked))
                .toList();
    }

    /** A column that is no measure reaches a table only through the statistics that are asked of it, if there are any. */
    private List<Form> momentsShown(int column, List<Call> asked) {
        Set<Form> forms = asked.stream()
                .filter(call -> Reference.COLUMN.indexIn(call.argument(0)) == column)
                .map(call -> call.form() == Form.VARIANCE
                        ? Form.SD
                        : call.form() == Form.STEP_ERROR ? Form.MEAN : call.form())
                .collect(Collectors.toSet());
        boolean whole = forms.isEmpty() || problem.columns().get(column).isMeasure();
        // The spread of a difference depends on its width, and estimates nothing.
        boolean spreads = !problem.columns().get(column).value().contains(Form.Kind.DIFFERENCE::matches);
        return Stream.of(Form.MEAN, Form.SD, Form.COUNT)
                .filter(form -> spreads || form != Form.SD)
                .filter(form -> whole || form == Form.COUNT || forms.contains(form))
                .toList();
    }

    /** The states that some result compares with a level: of many, an even sample of those that every size has. */
    List<String> thresholded() {
        List<String> all = Stream.concat(ofColumns.stream(), ofRecords.stream())
                .flatMap(each -> each.thresholded().stream())
                .distinct()
                .filter(state -> problem.sized().stream()
                        .allMatch(model -> model.equation().names().contains(state)))
                .toList();
        return EvenSample.of(Math.min(all.size(), MOST_THRESHOLDED), all.size())
                .mapToObj(all::get)
                .toList();
    }

    /** The statistics of the columns and the records. In a rerun the records begin at the row {@code firstRecord}. */
    List<Estimate> statistics(PointResult result, int firstRecord) {
        Map<String, Double> parameters = job.parameters(variant, result.point());
        ColumnEstimates columns = new ColumnEstimates(problem, ofColumns, result);
        List<Estimate> all = new ArrayList<>();
        for (int column = 0; column < ofColumns.size(); column++) {
            for (Form form : momentsShown.get(column)) {
                columns.statistic(form, column, Double.NaN).ifPresent(all::add);
            }
        }
        for (Call call : quantiles) {
            int column = Reference.COLUMN.indexIn(call.argument(0));
            double probability = call.argument(1).evaluate(parameters);
            columns.statistic(Form.QUANTILE, column, probability).ifPresent(all::add);
            columns.atom(column, probability).ifPresent(all::add);
        }
        double[] times = problem.timing().recordTimes(problem.timing().until().evaluate(parameters));
        RecordLayout layout = problem.layoutAt(result.point());
        int rerunRow = firstRecord;
        for (int record = 0; record < ofRecords.size(); record++) {
            for (int row : layout.checkedRows(record).toArray()) {
                overTime(
                        result,
                        new Series(
                                layout.name(record, row), row, ofRecords.get(record), rerunRow++, layout.checkedSize()),
                        times,
                        all);
            }
        }
        return all;
    }

    /** The derived values that combine statistics, whose errors may cancel. Any other is as good as its one statistic. */
    List<Estimate> derived(List<String> names, VariantResults results, int point) {
        List<Estimate> all = new ArrayList<>();
        for (int line = 0; line < names.size(); line++) {
            Expr formula = readout.derived().get(line).formula();
            if (ColumnEstimates.statisticsIn(formula).size() > 1) {
                function(names.get(line), formula, results, point).ifPresent(all::add);
            }
        }
        return all;
    }

    /** The means across points, which are more precise than their terms. */
    List<Estimate> overall(List<String> names, VariantResults results, boolean pointsAreDrawn) {
        List<Estimate> all = new ArrayList<>();
        for (int line = 0; line < names.size() && results.points().size() > 1; line++) {
            for (Call call : readout.overalls().get(line).find(Call.class)) {
                if (call.form() == Form.MEAN
                        && !ColumnEstimates.statisticsIn(call.argument(0)).isEmpty()) {
                    acrossPoints(names.get(line), call.argument(0), results, pointsAreDrawn)
                            .ifPresent(all::add);
                }
            }
        }
        return all;
    }

    private Optional<Estimate> function(String name, Expr formula, VariantResults results, int point) {
        return new ColumnEstimates(problem, ofColumns, results.points().get(point))
                .function(name, formula, results.at(point));
    }

    private Optional<Estimate> acrossPoints(String name, Expr formula, VariantResults results, boolean pointsAreDrawn) {
        Map<Integer, Estimate> terms = new TreeMap<>();
        for (int point = 0; point < results.points().size(); point++) {
            int here = point;
            function(name, formula, results, point).ifPresent(term -> terms.put(here, term));
        }
        if (terms.isEmpty()) {
            return Optional.empty();
        }
        Moments values = new Moments();
        terms.values().forEach(term -> values.add(term.value()));
        ToDoubleFunction<ToDoubleFunction<Estimate>> mean =
                part -> terms.values().stream().mapToDouble(part).sum() / terms.size();
        double ofPaths =
                Math.sqrt(mean.applyAsDouble(term -> term.standardError() * term.standardError()) / terms.size());
        double weight = (double) results.points().size() / terms.size();
        Score absent = (rows, first) -> new double[rows[0].length];
        return Optional.of(new Estimate(
                Accuracy.Label.of(name, ""),
                values.mean(),
                pointsAreDrawn || Double.isNaN(ofPaths) ? values.se() : ofPaths,
                mean.applyAsDouble(Estimate::size),
                mean.applyAsDouble(Estimate::reach),
                terms.values().iterator().next().convergence(),
                point -> Optional.ofNullable(terms.get(point))
                        .map(term -> Score.ofSum(List.of(term.scores().apply(point)), new double[] {weight}))
                        .orElse(absent)));
    }

    private void overTime(PointResult result, Series own, double[] times, List<Estimate> all) {
        SeriesMoments series = result.series();
        String name = own.name;
        int record = own.row;
        Convergence convergence = own.convergence;
        double paths = (double) problem.paths()[result.point()];
        double[] sizes = sizes(Vectors.of(times.length, time -> Math.abs(series.statistic(Form.MEAN, time, record))));
        int row = own.firstRerunRow;
        for (int time : Reruns.times(times.length)) {
            double present = series.statistic(Form.COUNT, time, record) / (double) result.paths();
            double sd = series.statistic(Form.SD, time, record);
            if (present > 0) {
                // No extremes are kept over time. A rare condition lies 1 from its mean, and other values some sd.
                double reach = sd > 0
                        ? Math.max(4 * sd, convergence.thresholded().isEmpty() ? 0 : Math.min(1, sd * Math.sqrt(paths)))
                        : 0;
                Statistics.Sample sample = new Statistics.Sample(
                        row,
                        series.statistic(Form.COUNT, time, record),
                        series.statistic(Form.MEAN, time, record),
                        sd,
                        reach,
                        present,
                        paths,
                        sizes[time]);
                all.add(Statistics.mean(new Accuracy.Label(name, "mean", times[time]), sample, convergence));
                Statistics.sd(new Accuracy.Label(name, Statistics.SD, times[time]), sample, convergence)
                        .filter(spread -> isRandom)
                        .ifPresent(all::add);
            }
            all.add(Statistics.presence(
                    new Accuracy.Label(name, "count", times[time]), row, present, paths, convergence));
            row += own.rerunRowsPerTime;
        }
    }

    /** A series that passes near 0 between two peaks is judged by the lower of them, and any other by its own value. */
    private static double[] sizes(double[] values) {
        double[] sizes = new double[values.length];
        double peak = 0;
        for (int time = 0; time < values.length; time++) {
            peak = values[time] > peak ? values[time] : peak;
            sizes[time] = peak;
        }
        peak = 0;
        for (int time = values.length - 1; time >= 0; time--) {
            // The last value has no peak after it, so its neighbour stands in.
            double own = time > 0 && time == values.length - 1 && values[time - 1] > values[time]
                    ? values[time - 1]
                    : values[time];
            peak = own > peak ? own : peak;
            sizes[time] = Math.min(sizes[time], peak);
        }
        return sizes;
    }
}
