package driftlab.engine;

import driftlab.ensemble.CompiledProblem;
import driftlab.ensemble.Ensemble;
import driftlab.ensemble.PathRange;
import driftlab.ensemble.TimeGridCache;
import driftlab.experiment.CentralDifference;
import driftlab.experiment.Job;
import driftlab.expr.Expr;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Starts the ensembles of one problem. It first runs their paths at the other values of the parameters that derivatives need. */
record EnsembleStarter(Job job, int variant, CompiledProblem compiled, TimeGridCache grids) {
    /** Values that agree to this share differ by rounding alone. */
    private static final double ROUNDING = 1e-14;

    private record Shift(String parameter, Expr width, double sign) {}

    Ensemble start(List<PathRange> ranges, int depth, LongConsumer progress) {
        Map<Shift, double[][]> subjects = new HashMap<>();
        List<double[]> quotients = new ArrayList<>();
        for (CentralDifference each : compiled.differences()) {
            int index = quotients.size();
            DoubleFunction<double[]> side = sign -> subjects.computeIfAbsent(
                            new Shift(each.parameter(), each.width(), sign),
                            shift -> run(shift, ranges, depth, progress))[index];
            double[] above = side.apply(1);
            double[] below = side.apply(-1);
            double[] widths = ranges.stream()
                    .flatMapToDouble(range -> {
                        double width = width(each.width(), range);
                        return DoubleStream.generate(() -> width).limit(range.count());
                    })
                    .toArray();
            quotients.add(Vectors.of(
                    widths.length,
                    lane -> Math.abs(above[lane] - below[lane]) <= ROUNDING * Math.abs(above[lane])
                            ? 0
                            : (above[lane] - below[lane]) / (2 * widths[lane])));
        }
        Ensemble ensemble = new Ensemble(compiled, job.seed(), ranges, depth, progress);
        IntStream.range(0, quotients.size()).forEach(n -> ensemble.setDifference(n, quotients.get(n)));
        return ensemble;
    }

    private double[][] run(Shift shift, List<PathRange> ranges, int depth, LongConsumer progress) {
        List<PathRange> moved = ranges.stream()
                .map(range -> new PathRange(
                        compiled.shifted(
                                job.design(),
                                range.inputs().point(),
                                grids,
                                shift.parameter,
                                shift.sign * width(shift.width, range)),
                        range.firstPath(),
                        range.count()))
                .toList();
        double[][] all = new double[compiled.differences().size()]
                [ranges.stream().mapToInt(PathRange::count).sum()];
        // The shift may have parted points that shared their grid.
        for (int from = 0, lane = 0; from < moved.size(); ) {
            int to = from + 1;
            while (to < moved.size()
                    && moved.get(to)
                            .inputs()
                            .grid()
                            .equals(moved.get(from).inputs().grid())) {
                to++;
            }
            try (Ensemble ensemble =
                    new Ensemble(compiled, job.seed(), moved.subList(from, to), depth, steps -> progress.accept(0))) {
                ensemble.advanceTo(Double.POSITIVE_INFINITY);
                double[][] values = new double[all.length][ensemble.size()];
                ensemble.readSubjects(values);
                EnsembleSampler.markMissing(ensemble, Arrays.asList(values));
                for (int n = 0; n < all.length; n++) {
                    System.arraycopy(values[n], 0, all[n], lane, ensemble.size());
                }
                lane += ensemble.size();
            }
            from = to;
        }
        return all;
    }

    private double width(Expr width, PathRange range) {
        return width.evaluate(job.parameters(variant, range.inputs().point()));
    }
}
