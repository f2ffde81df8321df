package driftlab.run;

import driftlab.experiment.Timing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The steps of a path. Time is cut at every fixed time that a measure or a record names, and each stretch between two
 * is taken in equal steps no longer than the nominal one.
 */
record TimeGrid(double step, List<Stretch> stretches, double[] recordTimes) {
    /** Times closer than this share of a step are one. */
    private static final double SAME = 1e-7;

    /** {@code record} is the index of the recorded time at its end, or -1. */
    record Stretch(double start, double end, long steps, double length, int record) {}

    /** The numbers that fix a grid: the end, the step and the stops. */
    static List<Double> key(Timing timing, Map<String, Double> parameters) {
        return Stream.concat(Stream.of(timing.until(), timing.step()), timing.stops().stream())
                .map(e -> e.evaluate(parameters))
                .toList();
    }

    static TimeGrid of(Timing timing, List<Double> key) {
        double end = key.get(0);
        double step = Math.min(end, key.get(1));
        double[] recordTimes = timing.recordTimes(end);
        double[] stops = DoubleStream.concat(
                        Arrays.stream(recordTimes),
                        DoubleStream.concat(
                                DoubleStream.of(end),
                                key.stream().skip(2).mapToDouble(x -> x).filter(stop -> stop < end)))
                .sorted()
                .toArray();
        double near = SAME * Math.min(step, timing.every());
        List<Stretch> stretches = new ArrayList<>();
        double start = 0;
        int nextRecord = 1;
        for (double stop : stops) {
            if (stop - start > near) {
                long steps = Math.max(1, (long) Math.ceil((stop - start) / step - SAME));
                double length = (stop - start) / steps;
                boolean recorded = nextRecord < recordTimes.length && recordTimes[nextRecord] <= stop + near;
                // Keeping the very same length from stretch to stretch saves computing what depends on it again.
                stretches.add(new Stretch(
                        start,
                        stop,
                        steps,
                        Math.abs(length - step) * steps <= near ? step : length,
                        recorded ? nextRecord++ : -1));
                start = stop;
            }
        }
        return new TimeGrid(step, stretches, recordTimes);
    }
}
