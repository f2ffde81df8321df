package driftlab.fit;

import driftlab.support.TabulatedExp;
import driftlab.support.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A smooth log-likelihood through noisy values of it: a parabola plus a Gaussian process (Rasmussen and Williams 2006).
 * Distances are measured along axes that are about a standard error long. It falls away where it has no values to go by.
 */
final class ResponseSurface implements LogLikelihood {
    /** Values that lie further below the top say only that they are low. */
    private static final double DEEPEST = 25;

    private static final List<Departure> DEPARTURES =
            List.of(new Departure(0.5, 4), new Departure(3, 4), new Departure(20, 4), new Departure(8, 2));

    /** How far the surface may depart from a parabola, and over what distance. */
    record Departure(double size, double length) {}

    private record Regression(Departure departure, double[] coefficients, double logEvidence) {}

    private final List<Fit.Estimate> free;
    private final double[] centre;
    private final RealMatrix whitening;
    private final double[][] places;
    private final Regression regression;
    private final int size;

    /**
     * @param axes in its columns
     * @param noise the standard deviation of a value
     * @param departure null to take the one that the values make likeliest
     */
    ResponseSurface(
            List<Fit.Estimate> free,
            List<ParameterPoint> values,
            double[] centre,
            RealMatrix axes,
            double noise,
            @Nullable Departure departure) {
        this.free = free;
        this.centre = centre;
        size = free.size();
        whitening = new LUDecomposition(axes, 0).getSolver().getInverse();
        double top = values.stream()
                .sorted(ParameterPoint.HIGHEST_FIRST)
                .skip(values.size() / 20)
                .findFirst()
                .orElseThrow()
                .height();
        double scale = Math.max(1, noise);
        List<ParameterPoint> used = values.stream()
                .filter(value -> value.height() > top - DEEPEST * scale || Vectors.norm(whitened(value.shares())) < 6)
                .toList();
        places = used.stream().map(value -> whitened(value.shares())).toArray(double[][]::new);
        double[] heights = Vectors.of(
                places.length,
                n -> used.get(n).height() > top - DEEPEST * scale ? used.get(n).height() - top : -DEEPEST * scale);
        // A filter is noisier far from the top, and the shape there matters little.
        double[] variances = Vectors.of(
                places.length,
                n -> 0.001 + noise * noise + StrictMath.pow(heights[n] / (8 * scale), 4) * scale * scale);
        regression = (departure == null ? DEPARTURES : List.of(departure))
                .parallelStream()
                        .map(each -> regression(each, heights, variances))
                        .max(Comparator.comparingDouble(Regression::logEvidence))
                        .orElseThrow();
    }

    /** A share, mirrored in 0 and 1 until it lies between them. */
    static double mirrored(double share) {
        return Math.abs(share - 2 * Math.rint(share / 2));
    }

    Departure departure() {
        return regression.departure;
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
        return new double[] {(beyond > 3 ? -4 * DEEPEST : height(whitened(shares))) - 2 * beyond * beyond};
    }

    /** At so many of each axis from the centre. */
    double height(double[] along) {
        double sum = 0;
        for (int n = 0; n < places.length; n++) {
            sum += regression.coefficients[n] * covariance(regression.departure, places[n], along);
        }
        return sum;
    }

    /** By how many standard errors a place is further from the nearest value than is safe. */
    double beyondValues(double[] shares) {
        double[] z = whitened(shares);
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

    private double[] whitened(double[] shares) {
        return whitening.operate(Vectors.minus(shares, centre));
    }

    private Regression regression(Departure departure, double[] heights, double[] variances) {
        int count = heights.length;
        DMatrixRMaj factor = new DMatrixRMaj(count, count);
        for (int a = 0; a < count; a++) {
            for (int b = 0; b <= a; b++) {
                factor.set(
                        a,
                        b,
                        covariance(departure, places[a], places[b]) * (a == b ? 1 + 1e-11 : 1)
                                + (a == b ? variances[a] : 0));
                factor.set(b, a, factor.get(a, b));
            }
        }
        if (!DecompositionFactory_DDRM.chol(1, true).decompose(factor)) {
            return new Regression(departure, new double[count], Double.NEGATIVE_INFINITY);
        }
        double[] solved = heights.clone();
        TriangularSolver_DDRM.solveL(factor.data, solved, count);
        double logEvidence = -IntStream.range(0, count)
                .mapToDouble(n -> solved[n] * solved[n] / 2 + StrictMath.log(factor.get(n, n)))
                .sum();
        TriangularSolver_DDRM.solveTranL(factor.data, solved, count);
        return new Regression(departure, solved, logEvidence);
    }

    private static double covariance(Departure departure, double[] a, double[] b) {
        double product = 5;
        for (int j = 0; j < a.length; j++) {
            product += a[j] * b[j];
        }
        return 4 * product * product
                + departure.size
                        * departure.size
                        * TabulatedExp.of(-squaredDistance(a, b) / (2 * departure.length * departure.length));
    }

    private static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += (a[j] - b[j]) * (a[j] - b[j]);
        }
        return sum;
    }
}
