package driftlab.run;

import driftlab.experiment.Case;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;

/** Runs a filled batch, and adds what its lanes give to the tallies of their points. */
final class BatchTally {
    /** The lanes of a batch, from {@code from} up to {@code to}, that hold paths of one tally. */
    record Segment(Tally tally, int from, int to) {}

    private final Case subject;
    private final Batch batch;
    private final List<Segment> segments;
    private final Kernel kernel;
    private final double[] memory;
    private final long[] paths;
    private final int lanes;

    BatchTally(Case subject, Batch batch, List<Segment> segments) {
        this.subject = subject;
        this.batch = batch;
        this.segments = segments;
        kernel = batch.kernel;
        memory = batch.memory;
        paths = batch.paths;
        lanes = paths.length;
    }

    void run(LongConsumer progress) {
        boolean[] failed = new boolean[lanes];
        Series[] series = record(failed, progress);
        boolean anyFailed = false;
        for (int lane = 0; lane < lanes; lane++) {
            failed[lane] = batch.hasFailed(lane);
            anyFailed |= failed[lane];
        }
        if (anyFailed && !subject.recorded().isEmpty()) {
            // A path that fails late must not count at earlier times either.
            series = record(failed, steps -> {});
        }
        double[][] columns = columns();
        for (int s = 0; s < segments.size(); s++) {
            segments.get(s).tally().series.merge(series[s]);
            tally(segments.get(s), columns, failed);
        }
        if (subject.isHalved()) {
            batch.run(true, null, steps -> progress.accept(0));
            tallyHalved(columns, columns());
        }
    }

    /** Runs the batch, and returns each segment's statistics over time, less the paths left out. */
    private Series[] record(boolean[] leftOut, LongConsumer progress) {
        Series[] series = segments.stream()
                .map(s -> new Series(
                        batch.grid.recordTimes().length, subject.recorded().size()))
                .toArray(Series[]::new);
        IntConsumer recorded = time -> {
            for (int quantity = 0; quantity < kernel.recordRows.length; quantity++) {
                for (int s = 0; s < series.length; s++) {
                    record(segments.get(s), time, quantity, leftOut, series[s]);
                }
            }
        };
        batch.run(false, recorded, progress);
        return series;
    }

    private void record(Segment segment, int time, int quantity, boolean[] leftOut, Series series) {
        int row = kernel.recordRows[quantity];
        Tally tally = segment.tally();
        for (int lane = segment.from(); lane < segment.to(); lane++) {
            if (paths[lane] < subject.keep()) {
                double[][] trajectory = tally.trajectories.get((int) (paths[lane] - tally.firstPath));
                trajectory[quantity][time] = finiteOrMissing(memory[row + lane]);
            }
            if (leftOut[lane]) {
                memory[row + lane] = Double.NaN;
            }
        }
        series.add(time, quantity, memory, row + segment.from(), row + segment.to());
    }

    private double[][] columns() {
        double[][] columns = new double[kernel.columnRows.length][lanes];
        for (int lane = 0; lane < lanes; lane++) {
            boolean failed = batch.hasFailed(lane);
            for (int c = 0; c < columns.length; c++) {
                columns[c][lane] = failed ? Double.NaN : finiteOrMissing(memory[kernel.columnRows[c] + lane]);
            }
        }
        return columns;
    }

    private void tally(Segment segment, double[][] columns, boolean[] failed) {
        Tally tally = segment.tally();
        for (int c = 0; c < columns.length; c++) {
            for (int lane = segment.from(); lane < segment.to(); lane++) {
                tally.columns[c].add(columns[c][lane]);
            }
            int kept = (int) Math.min(segment.to() - segment.from(), tally.values[c].length - tally.paths);
            if (kept > 0) {
                System.arraycopy(columns[c], segment.from(), tally.values[c], (int) tally.paths, kept);
            }
        }
        for (int lane = segment.from(); lane < segment.to(); lane++) {
            if (failed[lane] && tally.failed++ == 0) {
                tally.firstFailed = paths[lane];
            }
        }
        kernel.ruleCounters.forEach((state, row) -> tally.ruleUses.merge(
                state,
                (long) Arrays.stream(memory, row + segment.from(), row + segment.to())
                        .sum(),
                Long::sum));
        tally.paths += segment.to() - segment.from();
    }

    private void tallyHalved(double[][] whole, double[][] halved) {
        for (Segment segment : segments) {
            for (int c = 0; c < whole.length; c++) {
                for (int lane = segment.from(); lane < segment.to(); lane++) {
                    segment.tally().halved[c].add(halved[c][lane]);
                    segment.tally().changes[c].add(whole[c][lane] - halved[c][lane]);
                }
            }
        }
    }

    /** One NaN stands for all, as their bits differ between processors; and adding 0 turns -0 into 0. */
    private static double finiteOrMissing(double value) {
        return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }
}
