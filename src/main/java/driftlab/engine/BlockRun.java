package driftlab.engine;

import driftlab.ensemble.CompiledProblem;
import driftlab.ensemble.PathRange;
import driftlab.ensemble.PointInputs;
import driftlab.ensemble.Population;
import driftlab.ensemble.TimeGrid;
import driftlab.ensemble.TimeGridCache;
import driftlab.experiment.Job;
import driftlab.experiment.Repeats;
import driftlab.experiment.Reruns;
import driftlab.experiment.SdeProblem;
import driftlab.kernel.Seeds;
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
    private final boolean isRandom;
    private final List<EnsembleSampler.Share> shares = new ArrayList<>();
    private int lanes;

    BlockRun(
            Job job,
            Block block,
            IntFunction<CompiledProblem> ofSize,
            TimeGridCache grids,
            PathRetention retention,
            boolean isRandom) {
        this.job = job;
        this.isRandom = isRandom;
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
            if (!problem.repeats().isNone()) {
                tallies.add(repeats(slice, compiled, inputs, progress));
                continue;
            }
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

    private Tally repeats(BlockSlice slice, CompiledProblem compiled, PointInputs inputs, LongConsumer progress) {
        Repeats how = problem.repeats();
        int point = slice.point();
        int particles = Repeats.particles(problem);
        TimeGrid grid = inputs.grid();
        double shortest = problem.timing().isExact()
                ? grid.step() / (64 + 16 * problem.timing().jumpsRun())
                : grid.step();
        Tally tally = newTally(slice, 0, 0);
        for (; tally.paths < slice.count(); tally.paths++) {
            long repeat = how.firstRepeats()[point] + slice.firstPath() + tally.paths;
            long key = Seeds.ofPath(Seeds.ofStream(job.seed(), "#resampling"), point, repeat);
            try (Population population = new Population(
                    compiled, job.seed(), new PathRange(inputs, repeat * particles, particles), progress)) {
                double[] sums = new MultilevelSplitting(
                                population,
                                particles,
                                grid.key(),
                                shortest,
                                how.guesses()[point],
                                how.horizons()[point],
                                key)
                        .run();
                for (int c = 0; c < sums.length; c++) {
                    tally.columns[c].add(sums[c]);
                    if (tally.paths < tally.values[c].length) {
                        tally.values[c][(int) tally.paths] = sums[c];
                    }
                }
            }
        }
        return tally;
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
        EnsembleStarter starter = new EnsembleStarter(
                job, block.variant(), ofSize.apply(problem.sizeAt(waiting().point())), grids);
        if (problem.reruns().isNone()) {
            new EnsembleSampler(problem, starter, shares, !isRandom).run(progress);
        } else {
            new RerunSampler(problem, starter, shares).run(progress);
        }
        shares.clear();
        lanes = 0;
    }
}
