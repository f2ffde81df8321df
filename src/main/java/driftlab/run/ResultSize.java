package driftlab.run;

import driftlab.experiment.Case;
import driftlab.experiment.Column;
import driftlab.experiment.Job;
import driftlab.experiment.Timing;

/** Tells, before a block runs, how many bytes {@link BlockCodec} will need for its result at most. */
public final class ResultSize {
    /** Room for the counts, lengths and names that stand beside the numbers. */
    private static final int PER_BLOCK = 64;

    private static final int PER_POINT = 128;
    private static final int PER_COLUMN = 3 * Double.BYTES * (Moments.STATE_SIZE + 1);
    private static final int PER_ROW = 8;

    private final Job job;
    private final long sampleSize;

    public ResultSize(Job job) {
        this.job = job;
        sampleSize = PointResult.sampleSize(job);
    }

    public long of(Block block) {
        long[] paths = job.cases().get(block.variant()).paths();
        long bytes = PER_BLOCK;
        long path = block.firstPath();
        for (int point = block.firstPoint(), left = block.paths(); left > 0; point++, path = 0) {
            int count = (int) Math.min(left, paths[point] - path);
            bytes += count == 0 ? 0 : ofTally(block.variant(), point, path, count);
            left -= count;
        }
        return bytes;
    }

    private long ofTally(int variant, int point, long firstPath, int count) {
        Case subject = job.cases().get(variant);
        long bytes = PER_POINT;
        for (String state : subject.equation().names()) {
            bytes += 2 * PER_ROW + 3L * state.length();
        }
        long sampled = Math.max(0, Math.min(count, sampleSize - firstPath));
        for (Column column : subject.columns()) {
            boolean whole = column.quantiles() || (column.isMeasure() && job.everyPath());
            bytes += PER_COLUMN + Double.BYTES * (whole ? count : sampled);
        }
        if (subject.recorded().isEmpty()) {
            return bytes;
        }
        Timing timing = subject.timing();
        long times = (long) timing.recordCount(timing.until().evaluate(job.parameters(variant, point)));
        long kept = Math.max(0, Math.min(count, subject.keep() - firstPath));
        return bytes + (3 + kept) * subject.recorded().size() * (2 * PER_ROW + Double.BYTES * times);
    }
}
