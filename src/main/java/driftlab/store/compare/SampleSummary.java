package driftlab.store.compare;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;

/**
 * What a table says of one sample, and tests of whether two samples come from one law. Each gives a two-sided p-value.
 * They err on the side of agreement, since few paths of a skewed law are far from normal.
 *
 * @param reach the furthest that any value lies from the mean; NaN if it is not known
 */
record SampleSummary(double count, double mean, double sd, double reach) {
    /** Values this close, as a share of their size, differ by rounding alone. */
    private static final double ROUNDING = 1e-9;

    /** A gap of fewer standard errors is never significant, so its p-value is not worked out. */
    private static final double UNREMARKABLE = 3;

    /** The sample of zeros and ones in which {@code hits} are ones. */
    static SampleSummary ofShare(double hits, double count) {
        double share = hits / count;
        return new SampleSummary(count, share, Math.sqrt(share * (1 - share) * count / (count - 1)), Double.NaN);
    }

    /**
     * A t-test of the means, with the larger of the pooled and Welch's (1947) standard errors, and Welch's degrees of
     * freedom. It gives NaN for two single values that differ.
     */
    double sameMean(SampleSummary other) {
        double gap = Math.abs(mean - other.mean);
        if (count == 0 || other.count == 0 || gap <= rounding(other)) {
            return 1;
        }
        double total = count + other.count;
        double pooled = pooledVariance(other);
        if (!Double.isFinite(pooled)) {
            return Double.NaN;
        }
        if (pooled == 0) {
            // A few paths of a count or a condition can all agree by chance; other values cannot.
            boolean whole = mean == Math.rint(mean) && other.mean == Math.rint(other.mean);
            return whole
                    ? 2 * StrictMath.pow(count / total, count) * StrictMath.pow(other.count / total, other.count)
                    : 0;
        }
        double variance = pooled * (1 / count + 1 / other.count);
        double freedom = total - 2;
        if (count > 1 && other.count > 1) {
            double mine = sd * sd / count;
            double theirs = other.sd * other.sd / other.count;
            double share = mine / (mine + theirs);
            variance = Math.max(variance, mine + theirs);
            freedom = 1 / (share * share / (count - 1) + (1 - share) * (1 - share) / (other.count - 1));
        }
        double t = gap / Math.sqrt(variance);
        return t < UNREMARKABLE ? 1 : Beta.regularizedBeta(freedom / (freedom + t * t), freedom / 2, 0.5);
    }

    /**
     * Compares the variances, by Bernstein's inequality. It needs the fourth moment, which the tables lack, but which is
     * at most the variance times the square of the reach; and it allows for one far value in the smaller sample.
     */
    double sameSpread(SampleSummary other) {
        if (count < 2 || other.count < 2 || Math.abs(sd - other.sd) <= rounding(other)) {
            return 1;
        }
        double furthest = Math.max(reach, other.reach);
        double gap = Math.abs(sd * sd - other.sd * other.sd) / (furthest * furthest);
        double variance = pooledVariance(other) / (furthest * furthest) * (1 / (count - 1) + 1 / (other.count - 1));
        double oneValue = 1 / (Math.min(count, other.count) - 1);
        return Math.min(1, 2 * StrictMath.exp(-gap * gap / (2 * (variance + oneValue * gap / 3))));
    }

    /** The other's mean less this one's, in standard errors. */
    double meanScore(SampleSummary other) {
        double change = other.mean - mean;
        return Math.abs(change) <= rounding(other)
                ? 0
                : change / Math.sqrt(pooledVariance(other) * (1 / count + 1 / other.count));
    }

    /** The logarithm of the ratio of the spreads, in the standard errors that it has for normal values. */
    double spreadScore(SampleSummary other) {
        return Math.abs(other.sd - sd) <= rounding(other)
                ? 0
                : StrictMath.log(other.sd / sd) / Math.sqrt(0.5 / (count - 1) + 0.5 / (other.count - 1));
    }

    static double normalTail(double z) {
        return Erf.erfc(z / Math.sqrt(2));
    }

    private double pooledVariance(SampleSummary other) {
        return (squares() + other.squares()) / (count + other.count - 2);
    }

    private double squares() {
        return count > 1 ? sd * sd * (count - 1) : 0;
    }

    private double rounding(SampleSummary other) {
        return ROUNDING * Math.max(Math.abs(mean), Math.abs(other.mean));
    }
}
