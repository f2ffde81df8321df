package driftlab.run;

import driftlab.experiment.Case;
import driftlab.experiment.Job;
import driftlab.kernel.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;

/** Runs one block: it fills batch after batch with its paths. */
final class BlockRun {

    private final Job job;
    private final Block block;
    private final Case subject;
    private final Kernel kernel;
    private final double[] memory;
    private final TheoryValues theory;
    private final Retention retention;

    private final List<BatchTally.Segment> segments = new ArrayList<>();
    private final int[] points = new int[Layout.LANES];
    private final long[] paths = new long[Layout.LANES];
    private int lanes;

    BlockRun(Job job, Block block, Kernel kernel, double[] memory, TheoryValues theory, Retention retention) {
        this.job = job;
        this.block = block;
        this.kernel = kernel;
        this.memory = memory;
        this.theory = theory;
        this.retention = retention;
        subject = job.cases().get(block.variant());
    }

    BlockResult run(LongConsumer progress) {
        List<Tally> tallies = new ArrayList<>();
        TimeGrid.Key gridKey = null;
        TimeGrid grid = new TimeGrid(0, List.of(), new double[0]);
        for (Slice slice : Slice.of(block, job)) {
            TimeGrid.Key key = TimeGrid.Key.of(subject.timing(), job.parameters(block.variant(), slice.point()));
            if (!key.equals(gridKey)) {
                flush(grid, progress);
                gridKey = key;
                grid = kernel.grids.of(key);
            }
            Tally tally = newTally(slice, grid.recordTimes().length);
            tallies.add(tally);
            TheoryValues.AtPoint values = theory.at(job.design().at(slice.point()));
            double[] inputs =
                    kernel.inputs.keySet().stream().mapToDouble(values::value).toArray();
            for (int placed = 0; placed < slice.count(); ) {
                placed += place(tally, slice.firstPath() + placed, slice.count() - placed, inputs);
                if (lanes == Layout.LANES) {
                    flush(grid, progress);
                }
            }
        }
        flush(grid, progress);
        return new BlockResult(block, tallies);
    }

    private Tally newTally(Slice slice, int times) {
        Tally tally =
                new Tally(slice.point(), slice.firstPath(), subject.columns().size(), subject.isHalved());
        Arrays.setAll(
                tally.values, c -> new double[retention.values(subject.columns().get(c), slice)]);
        tally.series = new Series(times, subject.recorded().size());
        for (int kept = slice.amongFirst(subject.keep()); kept > 0; kept--) {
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
        segments.add(new BatchTally.Segment(tally, lanes, end));
        int placed = end - lanes;
        lanes = end;
        return placed;
    }

    private void flush(TimeGrid grid, LongConsumer progress) {
        if (lanes > 0) {
            Batch batch = new Batch(
                    kernel, memory, job.seed(), Arrays.copyOf(points, lanes), Arrays.copyOf(paths, lanes), grid);
            new BatchTally(subject, batch, segments).run(progress);
            segments.clear();
            lanes = 0;
        }
    }
}
