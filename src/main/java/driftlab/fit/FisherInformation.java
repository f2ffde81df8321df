package driftlab.fit;

import driftlab.support.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The shape of the likelihood near one place, from the outer product of the rows' scores (Berndt, Hall, Hall and Hausman
 * 1974). It only guides searches: no reported number rests on it.
 *
 * @param steps about the standard error of each share, were the others known
 * @param information in units of those steps, so that its diagonal is 1
 */
public record FisherInformation(double[] steps, double[][] information) {
    /** Keeps a ridge from having no length scale. */
    private static final double STIFFNESS = 1e-3;

    private static final double LONGEST = 0.25;

    private record Score(double step, double[] direction) {}

    /** Treats the parameters as unrelated, and their ranges as the scale. */
    static FisherInformation plain(int size) {
        double[] steps = new double[size];
        Arrays.fill(steps, 0.15);
        double[][] information = new double[size][size];
        IntStream.range(0, size).forEach(j -> information[j][j] = 1);
        return new FisherInformation(steps, information);
    }

    static FisherInformation at(LogLikelihood likelihood, double[] shares) {
        double[] here = Objects.requireNonNull(likelihood.ofRows(shares));
        List<Score> scores = IntStream.range(0, shares.length)
                .parallel()
                .mapToObj(j -> score(likelihood, shares, here, j))
                .toList();
        double[][] information = new double[shares.length][shares.length];
        for (int j = 0; j < shares.length; j++) {
            for (int k = 0; k <= j; k++) {
                double[] first = scores.get(j).direction;
                double[] second = scores.get(k).direction;
                information[j][k] = j == k
                        ? 1
                        : IntStream.range(0, here.length)
                                .mapToDouble(row -> first[row] * second[row])
                                .sum();
                information[k][j] = information[j][k];
            }
        }
        return new FisherInformation(scores.stream().mapToDouble(Score::step).toArray(), information);
    }

    /** Differences over about one standard error, as the slope itself is 0 where an intensity is. */
    private static Score score(LogLikelihood likelihood, double[] shares, double[] here, int j) {
        int side = shares[j] > 0.5 ? -1 : 1;
        double step = 0.01;
        double[] ahead = null;
        for (int attempt = 0; attempt < 10; attempt++) {
            ahead = moved(likelihood, shares, j, side * step);
            double size = ahead == null ? 4 : Vectors.norm(Vectors.minus(ahead, here));
            if ((size > 0.5 && size < 2) || (size < 1 && step == LONGEST) || attempt == 9) {
                break;
            }
            side = ahead == null ? -side : side;
            step = Math.min(LONGEST, step * Math.max(0.01, Math.min(5, StrictMath.pow(size, attempt < 2 ? -1 : -0.5))));
        }
        double[] behind = moved(likelihood, shares, j, -side * step);
        double[] direction = Vectors.minus(ahead == null ? here : ahead, behind == null ? here : behind);
        double length = Math.max(1e-6, Vectors.norm(direction));
        for (int row = 0; row < direction.length; row++) {
            direction[row] *= side / length;
        }
        double size = ahead == null ? 1 : Vectors.norm(Vectors.minus(ahead, here));
        return new Score(Math.min(LONGEST, step / Math.max(0.5, Math.min(2, size))), direction);
    }

    private static double @Nullable [] moved(LogLikelihood likelihood, double[] shares, int j, double by) {
        double share = shares[j] + by;
        return share == ParameterPoint.inside(share) ? likelihood.ofRows(ParameterPoint.with(shares, j, share)) : null;
    }

    /**
     * The same from the curvature of the likelihood, where that is concave. The scores of a model that is wrong may say
     * little of it.
     */
    public FisherInformation observed(LogLikelihood likelihood, double[] shares) {
        int size = steps.length;
        double[] lengths = Vectors.of(size, j -> steps[j] / 4);
        double[] centre = Vectors.of(size, j -> Math.max(lengths[j], Math.min(1 - lengths[j], shares[j])));
        double top = likelihood.total(centre);
        // How far the likelihood falls on both sides along two shares at once, or along one.
        double[] falls = IntStream.range(0, size * size)
                .parallel()
                .mapToDouble(n -> n % size > n / size
                        ? 0
                        : 2 * top
                                - IntStream.of(-1, 1)
                                        .mapToDouble(side -> likelihood.total(Vectors.of(
                                                size,
                                                j -> ParameterPoint.inside(centre[j]
                                                        + (j == n / size || j == n % size ? side * lengths[j] : 0)))))
                                        .sum())
                .toArray();
        double[] own = Vectors.of(size, j -> falls[j * size + j]);
        double[][] scaled = new double[size][];
        Arrays.setAll(
                scaled,
                j -> Vectors.of(
                        size,
                        k -> j == k
                                ? 1
                                : (falls[Math.max(j, k) * size + Math.min(j, k)] - (own[j] + own[k]))
                                        / (2 * Math.sqrt(own[j] * own[k]))));
        boolean isConcave = size > 0
                && Arrays.stream(own).allMatch(fall -> fall > 1e-6)
                && Arrays.stream(falls).allMatch(Double::isFinite)
                && Arrays.stream(new EigenDecomposition(MatrixUtils.createRealMatrix(scaled)).getRealEigenvalues())
                        .allMatch(value -> value > 0);
        return isConcave
                ? new FisherInformation(
                        Vectors.of(size, j -> Math.min(LONGEST, lengths[j] / Math.sqrt(own[j]))), scaled)
                : this;
    }

    /** The covariance of some parameters, in steps, when the others are held. */
    RealMatrix covariance(int[] some) {
        RealMatrix part = MatrixUtils.createRealMatrix(information).getSubMatrix(some, some);
        return new CholeskyDecomposition(part.add(
                        MatrixUtils.createRealIdentityMatrix(some.length).scalarMultiply(STIFFNESS)))
                .getSolver()
                .getInverse();
    }

    /** A move of about one standard error in one share, with the moves of some others that best make up for it. */
    double[] ridge(int j, int[] others) {
        int[] all = IntStream.concat(IntStream.of(j), Arrays.stream(others)).toArray();
        double[] column = covariance(all).getColumn(0);
        double[] move = new double[steps.length];
        for (int i = 0; i < all.length; i++) {
            move[all[i]] = steps[all[i]] * column[i] / Math.sqrt(column[0]);
        }
        double shrink = Math.min(1, LONGEST / move[j]);
        return Arrays.stream(move).map(part -> shrink * part).toArray();
    }

    /** Every parameter but one. */
    int[] besides(int j) {
        return IntStream.range(0, steps.length).filter(k -> k != j).toArray();
    }
}
