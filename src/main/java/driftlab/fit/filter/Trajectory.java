package driftlab.fit.filter;

import driftlab.support.Vectors;
import java.util.Arrays;
import java.util.Map;

/**
 * One series of observations.
 *
 * @param start when its paths start
 * @param times rising, and none before the start
 * @param values by observed quantity and row; NaN where nothing was seen
 * @param constants the parameters that the data give for the whole of it
 */
public record Trajectory(double start, double[] times, double[][] values, Map<String, Double> constants) {
    public int size() {
        return times.length;
    }

    public double end() {
        return times[times.length - 1];
    }

    public boolean isSeen(int row) {
        for (double[] quantity : values) {
            if (!Double.isNaN(quantity[row])) {
                return true;
            }
        }
        return false;
    }

    /** With further rows, in which nothing is seen. */
    public Trajectory continued(double[] later) {
        int size = size();
        return new Trajectory(
                start,
                Vectors.of(size + later.length, n -> n < size ? times[n] : later[n - size]),
                Arrays.stream(values)
                        .map(seen -> Vectors.of(size + later.length, n -> n < size ? seen[n] : Double.NaN))
                        .toArray(double[][]::new),
                constants);
    }
}
