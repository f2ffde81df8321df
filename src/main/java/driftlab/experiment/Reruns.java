package driftlab.experiment;

import driftlab.support.EvenSample;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes a problem run its paths at several steps on the same noise, and return every value, in place of its statistics.
 *
 * @param depths for each step, the power of two by which it is finer than the problem's own; negative if coarser
 * @param firstPaths for each point, the index of the first path to run
 */
public record Reruns(List<Integer> depths, long[] firstPaths) implements Serializable {
    public static final Reruns NONE = new Reruns(List.of(), new long[0]);

    private static final int EARLY_TIMES = 16;
    private static final int SPREAD_TIMES = 112;

    public boolean isNone() {
        return depths.isEmpty();
    }

    /** The work of a path, in runs at the problem's own step. A coarser run still draws all the noise. */
    public static double cost(List<Integer> depths, boolean noisy) {
        return depths.stream()
                .mapToDouble(depth -> Math.scalb(1.0, noisy ? Math.max(0, depth) : depth))
                .sum();
    }

    /** The indices of the recorded times that are returned: the first after 0, and others spread evenly to the last. */
    public static int[] times(int recorded) {
        return IntStream.concat(
                        IntStream.range(0, Math.min(recorded, EARLY_TIMES)),
                        recorded == 0 ? IntStream.empty() : EvenSample.of(SPREAD_TIMES, recorded))
                .filter(time -> time > 0)
                .distinct()
                .sorted()
                .toArray();
    }

    /** The rows of values at each step: the columns, and then the recorded quantities at each of those times. */
    public static int rowsPerStep(SdeProblem problem, int point, int recordedTimes) {
        return problem.columns().size()
                + times(recordedTimes).length * problem.layoutAt(point).checkedSize();
    }
}
