package driftlab.fit.filter;

import driftlab.support.Vectors;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * What a filter knew at each row of a series, given that row and those before.
 *
 * @param mean by {@link StateSpaceModel#followed} quantity and row, with the ends of its central 90%
 * @param residuals by observed quantity and row: the error of the one-step prediction, in its standard deviations
 * @param support the effective number of particles at each row; infinite where there are no particles
 * @param lost the share of the particles' weight at each row that had exploded or left its domain
 */
public record FilteredPath(
        double[][] mean, double[][] low, double[][] high, double[][] residuals, double[] support, double[] lost) {
    static final double TAIL = 0.05;

    static FilteredPath empty(StateSpaceModel model, int rows) {
        IntFunction<double[][]> missing = count -> Stream.generate(() -> Vectors.of(rows, row -> Double.NaN))
                .limit(count)
                .toArray(double[][]::new);
        int followed = model.followed().size();
        return new FilteredPath(
                missing.apply(followed),
                missing.apply(followed),
                missing.apply(followed),
                missing.apply(model.sensors().size()),
                Vectors.of(rows, row -> Double.POSITIVE_INFINITY),
                new double[rows]);
    }
}
