package driftlab.engine;

import driftlab.statistics.Moments;
import driftlab.statistics.SeriesMoments;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a run of consecutive paths of one point gave. Tallies merge in the order of their paths. */
public final class Tally implements Serializable {
    final int point;
    final long firstPath;
    long paths;
    long failed;
    long firstFailed = -1;
    final Map<String, Long> ruleUses = new LinkedHashMap<>();
    final Moments[] columns;

    /** Where the paths were run again at half the step: each column then. Otherwise empty. */
    final Moments[] halved;

    /** Per column, the values of as many of the first paths as are needed one by one. */
    double[][] values;

    SeriesMoments series = new SeriesMoments(0, 0);

    /** Per kept path, the recorded quantities, each over all times. */
    final List<double[][]> trajectories = new ArrayList<>();

    Tally(int point, long firstPath, int columnCount, boolean withHalving) {
        this.point = point;
        this.firstPath = firstPath;
        columns = Moments.fresh(columnCount);
        halved = Moments.fresh(withHalving ? columnCount : 0);

        values = new double[columnCount][0];
    }

    /** The tally of a point at which nothing is simulated. */
    public static Tally empty(int point) {
        return new Tally(point, 0, 0, false);
    }

    public int point() {
        return point;
    }

    public long firstPath() {
        return firstPath;
    }

    public long paths() {
        return paths;
    }

    public long failed() {
        return failed;
    }

    /** The index of the first path that failed, or -1. */
    public long firstFailed() {
        return firstFailed;
    }

    public Map<String, Long> ruleUses() {
        return Collections.unmodifiableMap(ruleUses);
    }

    public Moments[] columns() {
        return columns;
    }

    public Moments[] halved() {
        return halved;
    }

    public double[][] values() {
        return values;
    }

    public SeriesMoments series() {
        return series;
    }

    public List<double[][]> trajectories() {
        return Collections.unmodifiableList(trajectories);
    }

    public void keepValues(double[][] sample) {
        values = sample;
    }

    void addRuleUses(Map<String, Long> more) {
        more.forEach((state, uses) -> ruleUses.merge(state, uses, Long::sum));
    }

    /** Takes in the paths that follow, all but their values. */
    public void merge(Tally later) {
        paths += later.paths;
        failed += later.failed;
        firstFailed = firstFailed >= 0 ? firstFailed : later.firstFailed;
        addRuleUses(later.ruleUses);
        for (int c = 0; c < columns.length; c++) {
            columns[c].merge(later.columns[c]);
            if (halved.length > 0) {
                halved[c].merge(later.halved[c]);
            }
        }
        series.merge(later.series);
        trajectories.addAll(later.trajectories);
    }
}
