package driftlab.accuracy;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How much the differences of one estimate scatter. Where it has few reruns, the mean squares at neighbouring points, each
 * in units of its own tolerance, set a floor.
 */
record PooledScatter(Differences own, double[] meanSquares, long count, boolean mostChanged) {
    /** Keeps one point that is far out from unsettling all its neighbours. */
    private static final double LARGEST_SQUARE = 25;

    /** Among fewer reruns, a mean cannot be told from scatter. */
    private static final int FEWEST_FOR_A_VARIANCE = 4;

    static PooledScatter of(
            Differences own,
            Iterable<BiasEstimator> neighbours,
            Function<BiasEstimator, @Nullable Differences> differences) {
        double[] squares = new double[own.byPair.length];
        if (own.count() >= BiasEstimator.POOL) {
            return new PooledScatter(own, squares, own.count(), 2 * own.changed() >= own.count());
        }
        long count = 0;
        long changed = 0;
        for (BiasEstimator neighbour : neighbours) {
            Differences theirs = differences.apply(neighbour);
            if (theirs != null && theirs.ladder.equals(own.ladder) && theirs.isFinite()) {
                long taken = Math.min(theirs.count(), BiasEstimator.POOL / 2);
                double allowed = neighbour.allowed();
                for (int pair = 0; pair < squares.length; pair++) {
                    double square = Differences.meanSquare(theirs.byPair[pair]) / allowed / allowed;
                    squares[pair] += (double) taken * (theirs.equals(own) ? square : Math.min(square, LARGEST_SQUARE));
                }
                count += taken;
                changed += theirs.changed() * taken / theirs.count();
            }
            if (count >= BiasEstimator.POOL) {
                break;
            }
        }
        double total = (double) count;
        // A variance from few values is itself uncertain, as in Student's t.
        return new PooledScatter(
                own,
                Arrays.stream(squares).map(sum -> sum / total * (1 + 8 / total)).toArray(),
                Math.max(count, own.count()),
                2 * changed >= count);
    }

    double variance(int pair, double allowed) {
        double scatter = own.count() < FEWEST_FOR_A_VARIANCE
                ? Differences.meanSquare(own.byPair[pair])
                : own.byPair[pair].variance();
        return Math.max(scatter, meanSquares[pair] * allowed * allowed);
    }
}
