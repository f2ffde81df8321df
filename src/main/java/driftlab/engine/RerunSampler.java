package driftlab.engine;

import driftlab.ensemble.Ensemble;
import driftlab.ensemble.PathRange;
import driftlab.experiment.Reruns;
import driftlab.experiment.SdeProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;

/** Runs one ensemble of paths at each step that a problem's {@link Reruns} name, and puts every value into their tallies. */
record RerunSampler(SdeProblem problem, EnsembleStarter starter, List<EnsembleSampler.Share> shares) {
    void run(LongConsumer progress) {
        long[] firstPaths = problem.reruns().firstPaths();
        List<PathRange> ranges = shares.stream()
                .map(EnsembleSampler.Share::paths)
                .map(range -> new PathRange(
                        range.inputs(), firstPaths[range.inputs().point()] + range.firstPath(), range.count()))
                .toList();
        int row = 0;
        for (int depth : problem.reruns().depths()) {
            try (Ensemble ensemble = starter.start(ranges, depth, progress)) {
                for (double[] values :
                        rows(ensemble, ranges.get(0).inputs().grid().recordTimes())) {
                    for (EnsembleSampler.Share share : shares) {
                        System.arraycopy(
                                values,
                                share.from(),
                                share.tally().values[row],
                                (int) share.tally().paths,
                                share.paths().count());
                    }
                    row++;
                }
            }
        }
        shares.forEach(share -> share.tally().paths += share.paths().count());
    }

    private List<double[]> rows(Ensemble ensemble, double[] recordTimes) {
        List<double[]> rows = new ArrayList<>();
        for (int time : Reruns.times(recordTimes.length)) {
            double[][] records = new double[starter.compiled().recordCount()][ensemble.size()];
            ensemble.advanceTo(recordTimes[time]);
            ensemble.readRecords(records);
            rows.addAll(Arrays.asList(records));
        }
        double[][] columns = new double[problem.columns().size()][ensemble.size()];
        ensemble.advanceTo(Double.POSITIVE_INFINITY);
        ensemble.readColumns(columns);
        rows.addAll(0, Arrays.asList(columns));
        EnsembleSampler.markMissing(ensemble, rows);
        return rows;
    }
}
