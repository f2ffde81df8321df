package driftlab.engine;

import driftlab.experiment.Column;
import driftlab.experiment.Job;

/**
 * Which paths of a job are kept one by one.
 *
 * @param sampleSize how many of each point are kept for figures. They are the first, and so a fair sample.
 */
public record PathRetention(long sampleSize, boolean everyPath) {
    private static final long SAMPLED_PATHS = 1_000_000;
    private static final long SAMPLED_VALUES = 4_000_000;

    public static PathRetention of(Job job) {
        int columns = job.problems().stream()
                .mapToInt(each -> each.columns().size())
                .max()
                .orElseThrow();
        long budget = Math.min(SAMPLED_PATHS, SAMPLED_VALUES / Math.max(1, columns));
        return new PathRetention(
                Math.max(
                        1, budget / ((long) job.design().size() * job.problems().size())),
                job.everyPath());
    }

    /** How many of a slice's values of a column leave its block. */
    int values(Column column, BlockSlice slice) {
        return column.quantiles() || (column.isMeasure() && everyPath) ? slice.count() : slice.amongFirst(sampleSize);
    }
}
