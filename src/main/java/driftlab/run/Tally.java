package driftlab.run;

import java.io.Serializable;
import java.util.ArrayList;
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

    /** Where the paths were run again at half the step: each column then, and each path's change. Otherwise empty. */
    final Moments[] halved;

    final Moments[] changes;

    /** Per column, the values of as many of the first paths as are needed one by one. */
    double[][] values;

    Series series = new Series(0, 0);

    /** Per kept path, the recorded quantities, each over all times. */
    final List<double[][]> trajectories = new ArrayList<>();

    Tally(int point, long firstPath, int columnCount, boolean withHalving) {
        this.point = point;
        this.firstPath = firstPath;
        columns = Moments.fresh(columnCount);
        halved = Moments.fresh(withHalving ? columnCount : 0);
        changes = Moments.fresh(halved.length);
        values = new double[columnCount][0];
    }

    /** Takes in the paths that follow, all but their values. */
    void merge(Tally later) {
        paths += later.paths;
        failed += later.failed;
        firstFailed = firstFailed >= 0 ? firstFailed : later.firstFailed;
        later.ruleUses.forEach((state, uses) -> ruleUses.merge(state, uses, Long::sum));
        for (int c = 0; c < columns.length; c++) {
            columns[c].merge(later.columns[c]);
            if (halved.length > 0) {
                halved[c].merge(later.halved[c]);
                changes[c].merge(later.changes[c]);
            }
        }
        series.merge(later.series);
        trajectories.addAll(later.trajectories);
    }
}
