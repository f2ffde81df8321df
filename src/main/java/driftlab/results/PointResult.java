package driftlab.results;

import driftlab.engine.Tally;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Call;
import driftlab.statistics.Moments;
import driftlab.statistics.SeriesMoments;
import driftlab.theory.numeric.Answer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What all the paths of one point gave. */
public final class PointResult {

    private final Tally tally;
    final Map<Call, Answer> answers = new ConcurrentHashMap<>(2);
    private final Map<Integer, Double> orders = new HashMap<>(0);
    double quantileError;

    PointResult(Tally tally) {
        this.tally = tally;
    }

    /** Its index in the design. Every variant has the same points. */
    public int point() {
        return tally.point();
    }

    public long paths() {
        return tally.paths();
    }

    /** The paths that exploded, lost their value or left their domain. They count in no statistic. */
    public long failed() {
        return tally.failed();
    }

    /** How often a boundary rule acted, by state. */
    public Map<String, Long> ruleUses() {
        return tally.ruleUses();
    }

    /** The statistics of a column. The first columns are the measures, in their order. */
    public Moments column(int index) {
        return tally.columns()[index];
    }

    /** The paths that did not fail, and yet give a column no value. */
    public long missing(int column) {
        return paths() - failed() - column(column).count();
    }

    /** How many of the first paths are kept one by one. */
    public int sampledPaths() {
        return tally.values().length == 0 ? 0 : tally.values()[0].length;
    }

    public SeriesMoments series() {
        return tally.series();
    }

    /** The fewest paths that any statistic of a recorded quantity rests on. */
    public long fewestRecorded(SdeProblem problem, int quantity) {
        return problem.layoutAt(point())
                .rows(quantity)
                .mapToLong(row -> series().fewest(row).orElse(paths() - failed()))
                .min()
                .orElseThrow();
    }

    /** For each kept path and recorded quantity, the values over time. */
    public List<double[][]> trajectories() {
        return tally.trajectories();
    }

    /** The kept paths, less any that failed and so have no value at the last recorded time. */
    public List<double[][]> wholeTrajectories() {
        return failed() == 0
                ? trajectories()
                : trajectories().stream()
                        .filter(path ->
                                Arrays.stream(path).anyMatch(values -> !Double.isNaN(values[values.length - 1])))
                        .toList();
    }

    /** The values from the equations that were read here, and the quantiles. */
    public Map<Call, Answer> answers() {
        return Collections.unmodifiableMap(answers);
    }

    /** How far the probability of a quantile may be off; 0 where all are exact. */
    public double quantileError() {
        return quantileError;
    }

    /** Sets the order by which {@code stepError} extrapolates for a column. */
    public void setOrder(int column, double order) {
        orders.put(column, order);
    }

    double order(int column) {
        return orders.getOrDefault(column, Double.NaN);
    }

    public Tally tally() {
        return tally;
    }
}
