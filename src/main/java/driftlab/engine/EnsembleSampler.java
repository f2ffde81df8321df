package driftlab.engine;

import driftlab.ensemble.CompiledProblem;
import driftlab.ensemble.Ensemble;
import driftlab.ensemble.PathRange;
import driftlab.experiment.SdeProblem;
import driftlab.statistics.SeriesMoments;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/** Takes one ensemble of paths from start to end, and adds what they give to the tallies of their points. */
final class EnsembleSampler {
    /** The paths that go to one tally, in the lanes that begin at {@code from}. */
    record Share(Tally tally, PathRange paths, int from) {
        int to() {
            return from + paths.count();
        }

        long path(int lane) {
            return paths.firstPath() + lane - from;
        }
    }

    private final SdeProblem problem;
    private final CompiledProblem compiled;
    private final EnsembleStarter starter;
    private final List<Share> shares;
    private final int lanes;

    /** Whether all the paths of a point are alike, so that one lane stands for them. */
    private final boolean alike;

    EnsembleSampler(SdeProblem problem, EnsembleStarter starter, List<Share> shares, boolean alike) {
        this.alike = alike;
        this.problem = problem;
        this.starter = starter;
        compiled = starter.compiled();
        this.shares = shares;
        lanes = shares.get(shares.size() - 1).to();
    }

    void run(LongConsumer progress) {
        BitSet failed = new BitSet();
        List<SeriesMoments> series;
        double[][] columns;
        try (Ensemble ensemble = start(0, progress)) {
            series = record(ensemble, failed);
            columns = finish(ensemble);
            for (int s = 0; s < shares.size(); s++) {
                Share share = shares.get(s);
                for (int lane = share.from(); lane < share.to(); lane++) {
                    failed.set(lane, ensemble.hasFailed(alike ? s : lane));
                }
                Map<String, Long> uses =
                        alike ? ensemble.ruleUses(s, s + 1) : ensemble.ruleUses(share.from(), share.to());
                uses.replaceAll((name, count) -> alike ? count * share.paths().count() : count);
                share.tally().addRuleUses(uses);
            }
        }
        if (!failed.isEmpty() && !problem.recorded().isEmpty()) {
            // A path that fails late must not count at earlier times either.
            try (Ensemble again = start(0, steps -> progress.accept(0))) {
                series = record(again, failed);
            }
        }
        for (int s = 0; s < shares.size(); s++) {
            shares.get(s).tally().series.merge(series.get(s));
            tally(shares.get(s), columns, failed);
        }
        if (problem.isHalved()) {
            try (Ensemble halved = start(1, steps -> progress.accept(0))) {
                tallyHalved(finish(halved));
            }
        }
    }

    private Ensemble start(int depth, LongConsumer progress) {
        return starter.start(
                shares.stream()
                        .map(Share::paths)
                        .map(paths -> alike ? new PathRange(paths.inputs(), paths.firstPath(), 1) : paths)
                        .toList(),
                depth,
                alike ? steps -> progress.accept(steps * lanes / shares.size()) : progress);
    }

    /** Gives each path the value of the lane that stands for it. */
    private void spread(double[][] rows) {
        for (int s = shares.size() - 1; s >= 0 && alike; s--) {
            for (double[] row : rows) {
                Arrays.fill(row, shares.get(s).from(), shares.get(s).to(), row[s]);
            }
        }
    }

    /** Pauses at each recorded time, and returns each share's statistics over time, less the lanes left out. */
    private List<SeriesMoments> record(Ensemble ensemble, BitSet leftOut) {
        double[] times = shares.get(0).paths().inputs().grid().recordTimes();
        double[][] values = new double[compiled.recordCount()][lanes];
        List<SeriesMoments> series = shares.stream()
                .map(share -> new SeriesMoments(times.length, values.length))
                .toList();
        for (int time = 0; time < times.length; time++) {
            ensemble.advanceTo(times[time]);
            ensemble.readRecords(values);
            spread(values);
            for (int quantity = 0; quantity < values.length; quantity++) {
                for (int s = 0; s < shares.size(); s++) {
                    record(shares.get(s), time, quantity, values[quantity], leftOut);
                    series.get(s)
                            .add(
                                    time,
                                    quantity,
                                    values[quantity],
                                    shares.get(s).from(),
                                    shares.get(s).to());
                }
            }
        }
        return series;
    }

    /** Stores the values of the kept paths, and then strikes out those of the lanes left out. */
    private void record(Share share, int time, int quantity, double[] values, BitSet leftOut) {
        Tally tally = share.tally();
        for (int lane = share.from(); lane < share.to() && share.path(lane) < problem.keep(); lane++) {
            tally.trajectories.get((int) (share.path(lane) - tally.firstPath))[quantity][time] =
                    finiteOrMissing(values[lane]);
        }
        for (int lane = leftOut.nextSetBit(share.from());
                lane >= 0 && lane < share.to();
                lane = leftOut.nextSetBit(lane + 1)) {
            values[lane] = Double.NaN;
        }
    }

    /** Runs the paths to their end, and returns their columns. */
    private double[][] finish(Ensemble ensemble) {
        ensemble.advanceTo(Double.POSITIVE_INFINITY);
        double[][] columns = new double[problem.columns().size()][lanes];
        ensemble.readColumns(columns);
        markMissing(ensemble, Arrays.asList(columns));
        spread(columns);
        return columns;
    }

    /** Makes each value missing that is not finite, or whose path has failed. */
    static void markMissing(Ensemble ensemble, List<double[]> rows) {
        for (int lane = 0; lane < ensemble.size(); lane++) {
            boolean failed = ensemble.hasFailed(lane);
            for (double[] row : rows) {
                row[lane] = failed ? Double.NaN : finiteOrMissing(row[lane]);
            }
        }
    }

    private void tally(Share share, double[][] columns, BitSet failed) {
        Tally tally = share.tally();
        for (int c = 0; c < columns.length; c++) {
            for (int lane = share.from(); lane < share.to(); lane++) {
                tally.columns[c].add(columns[c][lane]);
            }
            int kept = (int) Math.min(share.paths().count(), tally.values[c].length - tally.paths);
            if (kept > 0) {
                System.arraycopy(columns[c], share.from(), tally.values[c], (int) tally.paths, kept);
            }
        }
        for (int lane = share.from(); lane < share.to(); lane++) {
            if (failed.get(lane) && tally.failed++ == 0) {
                tally.firstFailed = share.path(lane);
            }
        }
        tally.paths += share.paths().count();
    }

    private void tallyHalved(double[][] halved) {
        for (Share share : shares) {
            for (int c = 0; c < halved.length; c++) {
                for (int lane = share.from(); lane < share.to(); lane++) {
                    share.tally().halved[c].add(halved[c][lane]);
                }
            }
        }
    }

    /** One NaN stands for all, as their bits differ between processors; and adding 0 turns -0 into 0. */
    private static double finiteOrMissing(double value) {
        return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }
}
