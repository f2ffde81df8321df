package driftlab.accuracy;

import driftlab.results.Accuracy;
import driftlab.support.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the reruns of one {@link Estimate}, and judges its bias by them. */
final class BiasEstimator {
    /** With fewer reruns than this, the neighbouring points help to tell how much the differences scatter. */
    static final int POOL = 64;

    /** A bias that is shown to be above this share of the tolerance is large. The overlap lets every case be settled. */
    private static final double LARGE_FROM = 0.8;

    /** Fewer paths than this can lie close together by chance, and the reruns then know their standard error better. */
    private static final int FEW_PATHS = 10;

    private static final double CONFIDENCE = 3;
    private static final double ROUNDING = 1e-13;
    private static final double ROUNDING_OF_SUMS = 1e-11;

    final Estimate estimate;
    private final Tolerance tolerance;
    private final double paths;
    private final boolean random;
    private @Nullable Differences finer;
    private @Nullable Differences coarser;
    private Accuracy.Bias bias = Accuracy.Bias.UNKNOWN;
    private Accuracy.Verdict verdict = Accuracy.Verdict.NOT_KNOWN;
    private boolean coarserCouldClear = true;

    /** Kept, as every neighbour asks for it; NaN once it is out of date. */
    private double allowed = Double.NaN;

    private double finerError = Double.POSITIVE_INFINITY;

    /** {@code paths} are those of the run, which are all alike unless it is {@code random}. */
    BiasEstimator(Estimate estimate, Tolerance tolerance, double paths, boolean random) {
        this.estimate = estimate;
        this.tolerance = tolerance;
        this.paths = paths;
        this.random = random;
    }

    /** Takes the rows of some reruns at one point. Those of one coarser ladder replace those of another, unless they cleared it. */
    void add(Ladder ladder, int point, double[][] rows, long failures) {
        if (verdict == Accuracy.Verdict.SMALL
                && !ladder.isFiner()
                && coarser != null
                && !coarser.ladder.equals(ladder)) {
            return;
        }
        Differences differences = Optional.ofNullable(along(ladder.isFiner()))
                .filter(known -> known.ladder.equals(ladder))
                .orElseGet(() -> new Differences(ladder));
        finer = ladder.isFiner() ? differences : finer;
        coarser = ladder.isFiner() ? coarser : differences;
        Score score = estimate.scores().apply(point);
        int steps = ladder.depths().size();
        differences.add(
                IntStream.range(0, steps)
                        .mapToObj(step -> score.of(rows, step * (rows.length / steps)))
                        .toArray(double[][]::new),
                failures);
        allowed = Double.NaN;
    }

    /**
     * Brings the verdict up to date.
     *
     * @param neighbours those of the same quantity at the points around, nearest first, beginning with this one
     * @param alarm how many standard errors a large bias must stand out by, given how many numbers are judged
     */
    void judge(Iterable<BiasEstimator> neighbours, double alarm) {
        Optional<PowerLawFit.Measured> fine = measured(true, neighbours);
        Optional<PowerLawFit.Measured> coarse = measured(false, neighbours);
        finerError = fine.map(each -> each.errors()[Ladder.OUTER]).orElse(Double.POSITIVE_INFINITY);
        bias = fit(fine, coarse, CONFIDENCE);
        allowed = Double.NaN;
        coarserCouldClear = coarse.isEmpty()
                ? coarser == null
                : coarse.flatMap(each -> PowerLawFit.of(List.of(each.hopedFor()), CONFIDENCE, estimate.convergence()))
                        .filter(hoped -> hoped.most() <= allowed())
                        .isPresent();
        // Coarser steps can clear a result, but may be too coarse to convict it.
        if (fine.isPresent()
                && bias.least() > 0
                && fit(fine, Optional.empty(), alarm).least() > LARGE_FROM * allowed()) {
            bias = fit(fine, Optional.empty(), CONFIDENCE);
            allowed = Double.NaN;
            verdict = Accuracy.Verdict.LARGE;
        } else {
            verdict = bias.most() <= allowed() ? Accuracy.Verdict.SMALL : Accuracy.Verdict.NOT_KNOWN;
        }
    }

    Accuracy.Verdict verdict() {
        return verdict;
    }

    Accuracy.Bias bias() {
        return bias;
    }

    /** Whether its verdict, or the size of a large bias, is unsettled, and more paths could change that. */
    boolean needsPaths() {
        return verdict != Accuracy.Verdict.SMALL
                && finerError > (verdict == Accuracy.Verdict.LARGE ? 0.05 * bias.least() : 0.01 * allowed());
    }

    /** Whether more paths along the present coarser ladder might show the bias to be small. */
    boolean coarserCouldClear() {
        return coarserCouldClear;
    }

    /** Whether the reruns gave every path the value that it had. */
    boolean isUnchanged() {
        return both().allMatch(differences -> differences.changed() == 0);
    }

    /** The least by which the mean score changes between the run's step and a finer one, or else the nearest coarser one. */
    double leastChange() {
        return (finer != null
                        ? Stream.of(finer.byPair)
                        : Stream.ofNullable(coarser).map(each -> each.byPair[0]))
                .mapToDouble(pair -> Math.abs(pair.mean())
                        - (!random ? 0 : pair.count() > 1 ? 2 * CONFIDENCE * pair.se() : Double.NaN))
                .filter(change -> change > 0)
                .max()
                .orElse(0);
    }

    long reruns() {
        return both().mapToLong(Differences::count).max().orElse(0);
    }

    double allowed() {
        if (Double.isNaN(allowed)) {
            allowed = tolerated();
        }
        return allowed;
    }

    private double tolerated() {
        Convergence convergence = estimate.convergence();
        // A value that is all bias has no size of its own.
        boolean vanishes = Math.abs(estimate.value() - bias.value()) <= 0.25 * Math.abs(bias.value());
        double size = Math.max(estimate.size(), vanishes && !random ? convergence.scale() : 0);
        double rounding = (convergence.cancels() || vanishes ? ROUNDING_OF_SUMS : ROUNDING) * convergence.scale();
        return Math.max(
                Math.max(tolerance.standardErrors() * standardError(), tolerance.relative() * size),
                Math.max(rounding, 1e-150));
    }

    /** That of the run, or from the reruns where it has none. A value that few paths change is uncertain by one path. */
    double standardError() {
        double error = estimate.standardError() > 0 ? estimate.standardError() : 0;
        for (Differences differences : random ? both().toList() : List.<Differences>of()) {
            if (Double.isNaN(estimate.standardError())
                    ? differences.own.count() > 1
                    : paths < FEW_PATHS && differences.own.count() >= POOL) {
                error = Math.max(error, differences.own.sd() / Math.sqrt(paths));
            }
            if (differences.ladder.isFiner() && 2 * differences.changed() < differences.count()) {
                error = Math.max(error, differences.largest(Ladder.OUTER) / paths);
            }
        }
        return error;
    }

    /** The share of the step at which the bias would be a sixth of what is allowed; NaN if no bias was seen. */
    double betterStep() {
        // A low order that was measured is mostly that of steps too coarse for the theory's to hold yet.
        double order = Double.isNaN(bias.order())
                ? estimate.convergence().order()
                : Math.max(bias.order(), Math.min(1, estimate.convergence().order()));
        return bias.least() > 0 && estimate.convergence().order() > 0
                ? StrictMath.pow(allowed() / 6 / Math.abs(bias.value()), 1 / Math.min(order, 2))
                : Double.NaN;
    }

    private Accuracy.Bias fit(Optional<PowerLawFit.Measured> fine, Optional<PowerLawFit.Measured> coarse, double z) {
        List<PowerLawFit.Measured> all =
                Stream.concat(fine.stream(), coarse.stream()).toList();
        Optional<Accuracy.Bias> joint =
                all.isEmpty() ? Optional.empty() : PowerLawFit.of(all, z, estimate.convergence());
        return joint.or(() -> fine.map(each -> PowerLawFit.of(List.of(each), z, estimate.convergence())
                        .or(() -> PowerLawFit.of(
                                List.of(each), z, estimate.convergence().ofAnyOrder()))
                        .orElseGet(() -> PowerLawFit.irregular(each, z))))
                .map(estimate::fromScore)
                .orElse(Accuracy.Bias.UNKNOWN);
    }

    private Optional<PowerLawFit.Measured> measured(boolean isFiner, Iterable<BiasEstimator> neighbours) {
        Differences own = along(isFiner);
        if (own == null || !own.isFinite()) {
            return Optional.empty();
        }
        double[] means = Vectors.of(own.byPair.length, pair -> own.byPair[pair].mean());
        double[] errors = new double[means.length];
        if (random) {
            PooledScatter pool = PooledScatter.of(own, neighbours, each -> each.along(isFiner));
            Arrays.setAll(
                    errors,
                    pair -> Math.hypot(
                            Math.sqrt(pool.variance(pair, allowed()) / (double) own.count()),
                            unseen(own, pair, pool) / (double) pool.count()));
        }
        if (random && !isFiner && own.hasLostTouch()) {
            // So coarse a step follows no power law: its bias may have stopped growing, or turned round.
            Arrays.fill(errors, 1, errors.length, Double.POSITIVE_INFINITY);
        }
        return Optional.of(new PowerLawFit.Measured(own.ladder, means, errors));
    }

    /**
     * How much a path that no rerun has met could differ. Where most paths do not change, as for a condition, that is the
     * whole reach of the score. Otherwise it grows from the largest change as the reach does from that of the reruns.
     */
    private double unseen(Differences own, int pair, PooledScatter pool) {
        if (!pool.mostChanged()) {
            return Math.max(estimate.reach(), own.largest(pair));
        }
        double seen = Math.max(own.own.max(), -own.own.min());
        return own.count() < POOL || !(seen > 0)
                ? own.largest(pair)
                : own.largest(pair) * Math.max(1, estimate.reach() / seen);
    }

    private @Nullable Differences along(boolean isFiner) {
        return isFiner ? finer : coarser;
    }

    private Stream<Differences> both() {
        return Stream.concat(Stream.ofNullable(finer), Stream.ofNullable(coarser));
    }
}
