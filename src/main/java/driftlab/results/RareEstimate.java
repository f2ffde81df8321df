package driftlab.results;

import driftlab.statistics.Moments;

/**
 * What the repeats of one rare event gave at one point.
 *
 * @param repeats their estimates of its probability
 * @param failed the probability of the paths that failed first
 */
public record RareEstimate(Moments repeats, double failed) {
    public double probability() {
        return repeats.mean();
    }

    /** Missing if no particle arrived, as 0 would then claim too much. */
    public double standardError() {
        return probability() > 0 ? repeats.se() : Double.NaN;
    }

    /** The variance of one repeat, over the square of the probability. */
    public double relativeVariance() {
        double spread = repeats.sd() / probability();
        return spread * spread;
    }

    /** Together with further repeats. */
    public RareEstimate with(RareEstimate more) {
        Moments all = new Moments();
        all.merge(repeats);
        all.merge(more.repeats);
        return new RareEstimate(
                all,
                (failed * (double) repeats.count() + more.failed * (double) more.repeats.count())
                        / (double) all.count());
    }
}
