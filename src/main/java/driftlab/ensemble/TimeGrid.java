package driftlab.ensemble;

import driftlab.experiment.StepControl;
import driftlab.experiment.Timing;
import driftlab.expr.Expr;
import driftlab.support.Decimals;
import driftlab.support.Sorted;
import driftlab.support.Vectors;
import driftlab.theory.numeric.Zeros;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The steps of a path. Time is cut at every fixed time that a measure or a record names and at every switch, and each
 * stretch between two is taken in equal steps no longer than the nominal one. Grids of one problem with one key are equal.
 *
 * @param recordTimes for each recorded time, the end of the step at which it is read
 */
public record TimeGrid(Key key, double step, List<Stretch> stretches, double[] recordTimes) {
    /** Times closer than this share of a step are one. */
    static final double SAME = 1e-7;

    public record Stretch(double start, double end, long steps, double length) {}

    /** All that fixes a grid, besides the recorded times. */
    public record Key(
            double start, double end, double step, List<Double> stops, List<Expr> switches, StepControl control) {
        public static Key of(Timing timing, Map<String, Double> parameters) {
            return new Key(
                    timing.start(),
                    timing.until().evaluate(parameters),
                    timing.step().evaluate(parameters),
                    timing.stops().stream().map(e -> e.evaluate(parameters)).toList(),
                    timing.switches().stream().map(e -> e.bind(parameters)).toList(),
                    timing.control()
                            .at(timing.step().evaluate(parameters)
                                    / timing.duration().evaluate(parameters))
                            .limitedTo(timing.control().mostSteps()));
        }

        /** Events that lie closer than this are at one time. */
        public double resolution() {
            return 1e-12 * Math.max(Math.abs(start), Math.abs(end));
        }

        /** Empty if there are too many to find. They are rounded, so that a switch at 24 lies at 24. */
        public Optional<double[]> switchTimes() {
            return Zeros.of(switches, start, end)
                    .map(times -> Arrays.stream(times)
                            .map(time -> Decimals.round(time, 13))
                            .toArray());
        }
    }

    static TimeGrid of(Timing timing, Key key) {
        double end = key.end();
        double step = Math.min(end - key.start(), key.step());
        double[] recordTimes = timing.recordTimes(end);
        double[] inner =
                Sorted.merged(Vectors.of(key.stops()), key.switchTimes().orElse(new double[0]));
        double[] stops = Sorted.merged(
                recordTimes,
                DoubleStream.concat(DoubleStream.of(end), Arrays.stream(inner).filter(stop -> stop < end))
                        .toArray());
        double near = timing.isExact() ? key.resolution() / 10 : SAME * Math.min(step, timing.every());
        List<Stretch> stretches = new ArrayList<>();
        double start = key.start();
        int nextRecord = 1;
        for (double stop : stops) {
            if (stop - start > near) {
                long steps = Math.max(1, (long) Math.ceil((stop - start) / step - SAME));
                double length = (stop - start) / steps;
                // Keeping the very same length from stretch to stretch saves computing what depends on it again.
                stretches.add(new Stretch(start, stop, steps, Math.abs(length - step) * steps <= near ? step : length));
                if (nextRecord < recordTimes.length && recordTimes[nextRecord] <= stop + near) {
                    recordTimes[nextRecord++] = stop;
                }
                start = stop;
            }
        }
        return new TimeGrid(key, step, stretches, recordTimes);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof TimeGrid that && key.equals(that.key);
    }

    @Override
    public int hashCode() {
        return key.hashCode();
    }
}
