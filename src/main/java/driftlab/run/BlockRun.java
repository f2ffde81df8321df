package driftlab.run;

import driftlab.experiment.Case;
import driftlab.experiment.Column;
import driftlab.experiment.Job;
import driftlab.kernel.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/** Runs one block: fills batches with its paths, and tallies what they give. */
final class BlockRun {
    /** The lanes of a batch, from {@code from} up to {@code to}, that hold paths of one tally. */
    private record Segment(Tally tally, int from, int to) {}

    private final Job job;
    private final Block block;
    private final Case subject;
    private final Kernel kernel;
    private final double[] memory;
    private final TheoryValues theory;
    private final long sampleSize;
    private final boolean halving;
    private final List<Segment> segments = new ArrayList<>();
    private final int[] points = new int[Layout.LANES];
    private final long[] paths = new long[Layout.LANES];
    private int lanes;

    BlockRun(Job job, Block block, Kernel kernel, double[] memory, TheoryValues theory, long sampleSize) {
        this.job = job;
        this.block = block;
        this.kernel = kernel;
        this.memory = memory;
        this.theory = theory;
        this.sampleSize = sampleSize;
        subject = job.cases().get(block.variant());
        halving = subject.columns().stream().anyMatch(Column::stepError);
    }

    BlockResult run(LongConsumer progress) {
        List<Tally> tallies = new ArrayList<>();
        List<Double> gridKey = List.of();
        TimeGrid grid = new TimeGrid(0, List.of(), new double[0]);
        long path = block.firstPath();
        for (int point = block.firstPoint(), left = block.paths(); left > 0; point++, path = 0) {
            int count = (int) Math.min(left, subject.paths()[point] - path);
            if (count == 0) {
                continue;
            }
            Map<String, Double> parameters = job.parameters(block.variant(), point);
            List<Double> key = TimeGrid.key(subject.timing(), parameters);
            if (!key.equals(gridKey)) {
                flush(grid, progress);
                gridKey = key;
                grid = TimeGrid.of(subject.timing(), key);
            }
            Tally tally = newTally(point, path, count, grid);
            tallies.add(tally);
            TheoryValues.AtPoint values = theory.at(job.design().at(point));
            double[] inputs =
                    kernel.inputs.keySet().stream().mapToDouble(values::value).toArray();
            for (int placed = 0; placed < count; ) {
                placed += place(tally, path + placed, count - placed, inputs);
                if (lanes == Layout.LANES) {
                    flush(grid, progress);
                }
            }
            left -= count;
        }
        flush(grid, progress);
        return new BlockResult(block, tallies);
    }

    private Tally newTally(int point, long firstPath, int count, TimeGrid grid) {
        Tally tally = new Tally(point, firstPath, subject.columns().size(), halving);
        int sampled = (int) Math.max(0, Math.min(count, sampleSize - firstPath));
        Arrays.setAll(tally.values, c -> {
            Column column = subject.columns().get(c);
            return new double[column.quantiles() || (column.isMeasure() && job.everyPath()) ? count : sampled];
        });
        int times = grid.recordTimes().length;
        tally.series = new Series(times, subject.recorded().size());
        for (long path = firstPath; path < Math.min(subject.keep(), firstPath + count); path++) {
            tally.trajectories.add(new double[subject.recorded().size()][times]);
        }
        return tally;
    }

    /** Puts as many of the paths into the batch as fit, and returns how many that is. */
    private int place(Tally tally, long firstPath, int count, double[] inputs) {
        int end = Math.min(Layout.LANES, lanes + count);
        for (int lane = lanes; lane < end; lane++) {
            points[lane] = tally.point;
            paths[lane] = firstPath + lane - lanes;
        }
        int input = 0;
        for (int row : kernel.inputs.values()) {
            Arrays.fill(memory, row + lanes, row + end, inputs[input++]);
        }
        segments.add(new Segment(tally, lanes, end));
        int placed = end - lanes;
        lanes = end;
        return placed;
    }

    private void flush(TimeGrid grid, LongConsumer progress) {
        if (lanes == 0) {
            return;
        }
        Batch batch =
                new Batch(kernel, memory, job.seed(), Arrays.copyOf(points, lanes), Arrays.copyOf(paths, lanes), grid);
        boolean[] failed = new boolean[lanes];
        Series[] series = record(batch, grid, failed, progress);
        boolean anyFailed = false;
        for (int lane = 0; lane < lanes; lane++) {
            failed[lane] = batch.hasFailed(lane);
            anyFailed |= failed[lane];
        }
        if (anyFailed && !subject.recorded().isEmpty()) {
            // A path that fails late must not count at earlier times either.
            series = record(batch, grid, failed, steps -> {});
        }
        double[][] columns = columns(batch);
        for (int s = 0; s < segments.size(); s++) {
            segments.get(s).tally().series.merge(series[s]);
            tally(segments.get(s), columns, failed);
        }
        if (halving) {
            batch.run(true, null, steps -> progress.accept(0));
            tallyHalved(columns, columns(batch));
        }
        segments.clear();
        lanes = 0;
    }

    /** Runs the batch, and returns each segment's statistics over time, less the paths left out. */
    private Series[] record(Batch batch, TimeGrid grid, boolean[] leftOut, LongConsumer progress) {
        Series[] series = segments.stream()
                .map(s ->
                        new Series(grid.recordTimes().length, subject.recorded().size()))
                .toArray(Series[]::new);
        batch.run(
                false,
                time -> {
                    for (int quantity = 0; quantity < kernel.recordRows.length; quantity++) {
                        int row = kernel.recordRows[quantity];
                        for (int s = 0; s < series.length; s++) {
                            Segment segment = segments.get(s);
                            for (int lane = segment.from(); lane < segment.to(); lane++) {
                                if (paths[lane] < subject.keep()) {
                                    segment.tally()
                                                    .trajectories
                                                    .get((int) (paths[lane] - segment.tally().firstPath))[quantity][
                                                    time] =
                                            finiteOrMissing(memory[row + lane]);
                                }
                                if (leftOut[lane]) {
                                    memory[row + lane] = Double.NaN;
                                }
                            }
                            series[s].add(time, quantity, memory, row + segment.from(), row + segment.to());
                        }
                    }
                },
                progress);
        return series;
    }

    private double[][] columns(Batch batch) {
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
