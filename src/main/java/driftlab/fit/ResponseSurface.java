package driftlab.fit;

import driftlab.support.TabulatedExp;
import driftlab.support.Vectors;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A smooth log-likelihood through noisy values of it, by local quadratic regression (Cleveland and Devlin 1988). Distances
 * are measured along axes that are about a standard error long. It falls away where it has no values to go by.
 */
final class ResponseSurface implements LogLikelihood {
    /** Values that lie further below the top say only that they are low. */
    private static final double DEEPEST = 25;

    private final List<Fit.Estimate> free;
    private final RealMatrix whitening;
    private final double[][] places;
    private final double[] heights;
    private final double[] weights;
    private final int size;

    /** {@code noise} is the standard deviation of a value, and the columns of {@code axes} are the axes. */
    ResponseSurface(List<Fit.Estimate> free, List<ParameterPoint> values, RealMatrix axes, double noise) {
        this.free = free;
        size = free.size();
        whitening = new LUDecomposition(axes, 0).getSolver().getInverse();
        places = values.stream().map(value -> whitening.operate(value.shares())).toArray(double[][]::new);
        double top = values.stream()
                .sorted(ParameterPoint.HIGHEST_FIRST)
                .skip(values.size() / 20)
                .findFirst()
                .orElseThrow()
                .height();
        double scale = Math.max(1, noise);
        heights = Vectors.of(
                places.length,
                n -> values.get(n).height() > top - DEEPEST * scale
                        ? values.get(n).height() - top
                        : -DEEPEST * scale);
        // Far from the top, a parabola errs by more than the noise.
        weights = Vectors.of(
                places.length,
                n -> 1 / (0.01 + noise * noise + StrictMath.pow(heights[n] / (8 * scale), 4) * scale * scale));
    }

    /** A share, mirrored in 0 and 1 until it lies between them. */
    static double mirrored(double share) {
        return Math.abs(share - 2 * Math.rint(share / 2));
    }

    @Override
    public List<Fit.Estimate> free() {
        return free;
    }

    @Override
    public int rowCount() {
        return 1;
    }

    @Override
    public double[] ofRows(double[] shares) {
        double beyond = beyondValues(shares);
        return new double[] {beyond > 3 ? -4 * DEEPEST - 2 * beyond * beyond : parabola(shares)[0] - 2 * beyond * beyond
        };
    }

    /** By how many standard errors a place is further from the nearest value than is safe. */
    double beyondValues(double[] shares) {
        double[] z = whitening.operate(shares);
        double nearest = Arrays.stream(places)
                .mapToDouble(place -> squaredDistance(place, z))
                .min()
                .orElseThrow();
        return Math.max(0, Math.sqrt(nearest) - 0.6 - 0.2 * size);
    }

    @Override
    public FisherInformation information(double[] shares) {
        double[][] precision = whitening.transpose().multiply(whitening).getData();
        double[] steps = Vectors.of(size, j -> 1 / Math.sqrt(precision[j][j]));
        double[][] scaled = new double[size][];
        Arrays.setAll(
                scaled, j -> Vectors.of(size, k -> precision[Math.min(j, k)][Math.max(j, k)] * (steps[j] * steps[k])));
        return new FisherInformation(steps, scaled);
    }

    /** The height at a place, the slope along each axis, and then the second derivatives row by row up to the diagonal. */
    double[] parabola(double[] shares) {
        double[] z = whitening.operate(shares);
        int count = (size + 1) * (size + 2) / 2;
        double[][] normal = new double[count][count];
        double[] right = new double[count];
        double[] terms = new double[count];
        double width = 1.2 + 0.15 * size;
        for (int n = 0; n < places.length; n++) {
            double weight = weights[n] * TabulatedExp.of(-squaredDistance(places[n], z) / (2 * width * width));
            terms[0] = 1;
            for (int j = 0, next = size + 1; j < size; j++) {
                terms[j + 1] = places[n][j] - z[j];
                for (int k = 0; k <= j; k++) {
                    terms[next++] = terms[j + 1] * terms[k + 1] * (j == k ? 0.5 : 1);
                }
            }
            for (int a = 0; a < count && weight > 1e-9; a++) {
                double factor = weight * terms[a];
                right[a] += factor * heights[n];
                for (int b = 0; b <= a; b++) {
                    normal[a][b] += factor * terms[b];
                }
            }
        }
        for (int a = 0; a < count; a++) {
            normal[a][a] += 1e-6;
            for (int b = 0; b < a; b++) {
                normal[b][a] = normal[a][b];
            }
        }
        return new CholeskyDecomposition(MatrixUtils.createRealMatrix(normal), 1, 0)
                .getSolver()
                .solve(MatrixUtils.createRealVector(right))
                .toArray();
    }

    private static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += (a[j] - b[j]) * (a[j] - b[j]);
        }
        return sum;
    }
}
