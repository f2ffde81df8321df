package driftlab.engine;

import driftlab.ensemble.CompiledProblem;
import driftlab.ensemble.PathRange;
import driftlab.ensemble.PointInputs;
import driftlab.ensemble.TimeGridCache;
import driftlab.experiment.Job;
import driftlab.experiment.Reruns;
import driftlab.experiment.SdeProblem;
import driftlab.statistics.SeriesMoments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;

/** Runs one block: it fills ensemble after ensemble with its paths. */
final class BlockRun {
    private final Job job;
    private final Block block;
    private final SdeProblem problem;
    private final IntFunction<CompiledProblem> ofSize;
    private final TimeGridCache grids;
    private final PathRetention retention;
    private final List<EnsembleSampler.Share> shares = new ArrayList<>();
    private int lanes;

    BlockRun(Job job, Block block, IntFunction<CompiledProblem> ofSize, TimeGridCache grids, PathRetention retention) {
        this.job = job;
        this.block = block;
        this.ofSize = ofSize;
        this.grids = grids;
        this.retention = retention;
        problem = job.problems().get(block.variant());
    }

    BlockResult run(LongConsumer progress) {
        List<Tally> tallies = new ArrayList<>();
        for (BlockSlice slice : BlockSlice.of(block, job)) {
            CompiledProblem compiled = ofSize.apply(problem.sizeAt(slice.point()));
            PointInputs inputs = compiled.at(job.design(), slice.point(), grids);
            if (lanes > 0
                    && (!inputs.grid().equals(waiting().grid())
                            || problem.sizeAt(waiting().point()) != problem.sizeAt(slice.point()))) {
                flush(progress);
            }
            Tally tally = newTally(slice, compiled.recordCount(), inputs.grid().recordTimes().length);
            tallies.add(tally);
            for (int placed = 0; placed < slice.count(); ) {
                int count = Math.min(compiled.lanes() - lanes, slice.count() - placed);
                shares.add(new EnsembleSampler.Share(
                        tally, new PathRange(inputs, slice.firstPath() + placed, count), lanes));
                placed += count;
                lanes += count;
                if (lanes == compiled.lanes()) {
                    flush(progress);
                }
            }
        }
        flush(progress);
        return new BlockResult(block, tallies);
    }

    private PointInputs waiting() {
        return shares.get(0).paths().inputs();
    }

    private Tally newTally(BlockSlice slice, int records, int times) {
        if (!problem.reruns().isNone()) {
            Tally reruns = new Tally(slice.point(), slice.firstPath(), 0, false);
            reruns.values =
                    new double[problem.reruns().depths().size() * Reruns.rowsPerStep(problem, slice.point(), times)]
                            [slice.count()];
            return reruns;
        }
        Tally tally =
                new Tally(slice.point(), slice.firstPath(), problem.columns().size(), problem.isHalved());
        Arrays.setAll(
                tally.values, c -> new double[retention.values(problem.columns().get(c), slice)]);
        tally.series = new SeriesMoments(times, records);
        for (int kept = slice.amongFirst(problem.keep()); kept > 0; kept--) {
            tally.trajectories.add(new double[records][times]);
        }
        return tally;
    }

    private void flush(LongConsumer progress) {
        if (lanes == 0) {
            return;
        }
        CompiledProblem compiled = ofSize.apply(problem.sizeAt(waiting().point()));
        if (problem.reruns().isNone()) {
            new EnsembleSampler(problem, compiled, job.seed(), shares).run(progress);
        } else {
            new RerunSampler(problem, compiled, job.seed(), shares).run(progress);
        }
        shares.clear();
        lanes = 0;
    }
}
