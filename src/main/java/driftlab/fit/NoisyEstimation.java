package driftlab.fit;

import driftlab.data.SampleValues;
import driftlab.expr.Draw;
import driftlab.kernel.Seeds;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Maximises and profiles a likelihood that is known only with Monte Carlo error, on a {@link ResponseSurface}. Values are
 * added about the top and the ends of the intervals until those stand still (after Ionides and others 2017).
 */
public final class NoisyEstimation {
    private static final int MOST_ROUNDS = 14;
    private static final int GROUPS = 6;
    private static final double LONGEST_AXIS = 0.25;

    private final List<Fit.Estimate> free;
    private final ToDoubleFunction<double[]> likelihood;
    private final double noise;
    private final long seed;
    private final int size;
    private final List<ParameterPoint> values = new ArrayList<>();
    private double[] centre;
    private RealMatrix axes;
    private long drawn;

    /** The errors of the likelihood at two places must be independent, and {@code noise} is their standard deviation. */
    public NoisyEstimation(
            List<Fit.Estimate> free,
            ToDoubleFunction<double[]> likelihood,
            double noise,
            EvolutionSearch start,
            long seed) {
        this(free, likelihood, noise, seed, start.centre(), scatter(start));
    }

    private NoisyEstimation(
            List<Fit.Estimate> free,
            ToDoubleFunction<double[]> likelihood,
            double noise,
            long seed,
            double[] centre,
            RealMatrix axes) {
        this.free = free;
        this.likelihood = likelihood;
        this.noise = noise;
        this.seed = seed;
        this.centre = centre;
        this.axes = axes;
        size = free.size();
    }

    /** The top of a like likelihood, from its values at the same places and as few others as will do. */
    public double[] topOf(ToDoubleFunction<double[]> other) {
        NoisyEstimation next = new NoisyEstimation(free, other, noise, Seeds.child(seed, -2), centre, axes);
        next.add(values.stream().map(ParameterPoint::shares).toList());
        next.locate();
        return LikelihoodMaximum.from(next.surface(), next.centre).shares();
    }

    /** The top alone, with no intervals. */
    public double[] top() {
        add(around(centre, roundSize(), 2.5));
        locate();
        centre = LikelihoodMaximum.from(surface(), centre).shares();
        add(around(centre, roundSize(), 1.5));
        return LikelihoodMaximum.from(surface(), centre).shares();
    }

    public Estimation run() {
        add(around(centre, roundSize(), 2.5));
        locate();
        List<ProfileLikelihood> before = List.of();
        for (int round = 1; ; round++) {
            ResponseSurface surface = surface();
            LikelihoodMaximum<?> maximum = LikelihoodMaximum.from(surface, centre);
            ProfileIntervals intervals = ProfileIntervals.at(maximum);
            boolean settled = round > 2
                    && !intervals.beats(maximum)
                    && standStill(intervals.ends(), before, maximum.shares(), surface);
            centre = intervals.beats(maximum) ? intervals.highest().shares() : maximum.shares();
            if (settled || round == MOST_ROUNDS) {
                return new Estimation(
                        maximum.shares(),
                        intervals.findings(),
                        settled,
                        searchError(maximum.shares(), intervals, surface));
            }
            before = intervals.ends();
            add(Stream.concat(
                            around(centre, 4 * size, 1.5).stream(),
                            before.stream().flatMap(end -> around(end.last().shares(), 4 + size, 1.5).stream()))
                    .toList());
        }
    }

    private boolean standStill(
            List<ProfileLikelihood> ends, List<ProfileLikelihood> before, double[] top, ResponseSurface surface) {
        return surface.total(top) - surface.total(centre) < 0.1 * Math.max(1, noise)
                && IntStream.range(0, ends.size())
                        .allMatch(n -> surface.beyondValues(ends.get(n).last().shares()) == 0
                                && Math.abs(ends.get(n).share() - before.get(n).share())
                                        <= 0.04
                                                * Math.max(1, noise)
                                                * (ends.get(n | 1).share()
                                                        - ends.get(n & ~1).share()));
    }

    /** Takes Newton steps, and fits the axes to the curvature, until neither changes much. */
    private void locate() {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] latest = values.stream()
                    .skip(Math.max(0, values.size() - roundSize()))
                    .mapToDouble(ParameterPoint::height)
                    .sorted()
                    .toArray();
            ParameterPoint best =
                    values.stream().min(ParameterPoint.HIGHEST_FIRST).orElseThrow();
            if (!(latest[latest.length / 2] > best.height() - 12 * Math.max(1, noise))) {
                centre = best.shares();
                axes = axes.scalarMultiply(0.4);
            } else if (newtonStep()) {
                return;
            }
            add(around(centre, roundSize(), 2.5));
        }
    }

    private boolean newtonStep() {
        ResponseSurface surface = surface();
        // Differences over an axis on each side, as the shape within the intervals is what matters.
        BiFunction<Integer, Double, double[]> along = (j, length) -> ParameterPoint.with(new double[size], j, length);
        double[] slope =
                Vectors.of(size, j -> (surface.height(along.apply(j, 1.0)) - surface.height(along.apply(j, -1.0))) / 2);
        RealMatrix curvature = MatrixUtils.createRealMatrix(size, size);
        for (int n = 0; n < 4 * size * size; n++) {
            int j = n / 4 / size;
            int k = n / 4 % size;
            double first = n % 2 == 0 ? 0.7 : -0.7;
            double second = n % 4 < 2 ? 0.7 : -0.7;
            curvature.addToEntry(
                    j,
                    k,
                    surface.height(Vectors.minus(along.apply(j, first), along.apply(k, second)))
                            / (4 * first * second));
        }
        RealMatrix scaled =
                axes.multiply(mapped(curvature, value -> 1 / Math.sqrt(Math.max(0.25, Math.min(9, value)))));
        RealMatrix fitted = root(scaled.multiply(scaled.transpose()));
        RealMatrix whitening = new LUDecomposition(axes, 0).getSolver().getInverse();
        double[] move = boundedStep(whitening.preMultiply(slope), mapped(fitted, length -> 1 / (length * length)));
        double distance = Vectors.norm(whitening.operate(move));
        RealMatrix change = whitening.multiply(fitted);
        double[] squares = new EigenDecomposition(symmetric(change.multiply(change.transpose()))).getRealEigenvalues();
        double[] from = centre;
        centre = Vectors.of(size, j -> ParameterPoint.inside(from[j] + move[j] * Math.min(1, 2 / distance)));
        axes = fitted;
        return distance < 1 && Arrays.stream(squares).allMatch(square -> square > 0.45 && square < 2.2);
    }

    /** The top of a parabola within the ranges, by ascent along each share in turn. */
    private double[] boundedStep(double[] slope, RealMatrix precision) {
        double[] move = new double[size];
        for (int sweep = 0; sweep < 2000; sweep++) {
            for (int j = 0; j < size; j++) {
                double wanted = move[j] + (slope[j] - precision.operate(move)[j]) / precision.getEntry(j, j);
                move[j] = ParameterPoint.inside(centre[j] + wanted) - centre[j];
            }
        }
        return move;
    }

    /** By the jackknife, which leaves out a group of the values at a time. */
    private double searchError(double[] top, ProfileIntervals intervals, ResponseSurface whole) {
        List<double[]> tops = IntStream.range(0, GROUPS)
                .parallel()
                .mapToObj(group -> LikelihoodMaximum.from(
                                new ResponseSurface(
                                        free,
                                        IntStream.range(0, values.size())
                                                .filter(n -> n / 2 % GROUPS != group)
                                                .mapToObj(values::get)
                                                .toList(),
                                        centre,
                                        axes,
                                        noise,
                                        whole.departure()),
                                top)
                        .shares())
                .toList();
        return IntStream.range(0, size)
                .filter(j -> intervals.findings().get(j).flag().isEmpty())
                .mapToDouble(j -> new SampleValues(tops.stream()
                                        .mapToDouble(each -> each[j])
                                        .toArray())
                                .sd()
                        * (GROUPS - 1)
                        / Math.sqrt(GROUPS)
                        * 2
                        * ProfileLikelihood.Z
                        / (intervals.ends().get(2 * j + 1).share()
                                - intervals.ends().get(2 * j).share()))
                .max()
                .orElse(0);
    }

    private int roundSize() {
        return Math.max(20, 3 * (size + 1) * (size + 2) / 2);
    }

    private ResponseSurface surface() {
        return new ResponseSurface(free, values, centre, axes, noise, null);
    }

    private void add(List<double[]> places) {
        values.addAll(places.parallelStream()
                .map(shares -> new ParameterPoint(shares, likelihood.applyAsDouble(shares)))
                .toList());
    }

    /** Pairs of opposite places, within so many axes of a middle. */
    private List<double[]> around(double[] middle, int count, double radius) {
        List<double[]> places = new ArrayList<>();
        while (places.size() < count) {
            double[] direction = Vectors.of(size, j -> Draw.Law.NORMAL.quantile(0, 1, uniform()));
            double length = radius * Math.sqrt(uniform()) / Vectors.norm(direction);
            double[] move = axes.operate(direction);
            DoubleStream.of(length, -length)
                    .forEach(factor ->
                            places.add(Vectors.of(size, j -> ResponseSurface.mirrored(middle[j] + factor * move[j]))));
        }
        return places;
    }

    private double uniform() {
        return Seeds.uniform(Seeds.child(seed, drawn++));
    }

    private static RealMatrix scatter(EvolutionSearch search) {
        double[] middle = search.centre();
        RealMatrix sum = MatrixUtils.createRealMatrix(middle.length, middle.length);
        for (double[] place : search.places()) {
            RealMatrix deviation = MatrixUtils.createColumnRealMatrix(Vectors.minus(place, middle));
            sum = sum.add(deviation.multiply(deviation.transpose()));
        }
        return root(sum.scalarMultiply(1.5 / search.places().size()));
    }

    /** Axes with a covariance, none of them too long for the ranges. */
    private static RealMatrix root(RealMatrix covariance) {
        return mapped(covariance, variance -> Math.min(LONGEST_AXIS, Math.sqrt(Math.max(1e-14, variance))));
    }

    /** A function of a symmetric matrix. */
    private static RealMatrix mapped(RealMatrix matrix, DoubleUnaryOperator function) {
        EigenDecomposition eigen = new EigenDecomposition(symmetric(matrix));
        return eigen.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(
                        Arrays.stream(eigen.getRealEigenvalues()).map(function).toArray()))
                .multiply(eigen.getVT());
    }

    private static RealMatrix symmetric(RealMatrix matrix) {
        return matrix.add(matrix.transpose()).scalarMultiply(0.5);
    }
}
