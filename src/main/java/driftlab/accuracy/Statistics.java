package driftlab.accuracy;

import driftlab.results.Accuracy;
import java.util.Optional;

/** The estimates that columns and recorded quantities have alike. */
final class Statistics {
    /**
     * What a run knows of one row of values.
     * @param count how many values it had, which for a pilot is less than the paths of the run
     * @param reach the furthest that a value lies from the mean
     * @param present the share of paths that have a value
     * @param size what a relative error of the mean is a share of
     */
    record Sample(
            int row, double count, double mean, double sd, double reach, double present, double paths, double size) {
        /** Whether it has the spread that only zeros and ones, of both kinds, would have with this mean. */
        boolean isCondition() {
            return mean > 0
                    && mean < 1
                    && Math.abs(sd * sd * (count - 1) / count - mean * (1 - mean)) < 1e-9 * mean * (1 - mean);
        }
    }

    static final String SD = "sd";

    private Statistics() {}

    static Estimate mean(Accuracy.Label label, Sample sample, Convergence convergence) {
        Score score = Score.ofMean(sample.row, sample.mean, sample.present);
        return new Estimate(
                label,
                sample.mean,
                sample.sd / Math.sqrt(sample.paths * sample.present),
                sample.size,
                sample.reach / sample.present,
                convergence,
                point -> score);
    }

    /** Its standard error is that of a normal sample. Empty for one value, and for a condition, whose mean fixes it. */
    static Optional<Estimate> sd(Accuracy.Label label, Sample sample, Convergence convergence) {
        if (!Double.isFinite(sample.sd) || sample.isCondition()) {
            return Optional.empty();
        }
        // A spread in the eighth digit of the mean is as good as none.
        double sd = sample.sd > 1e-7 * sample.size ? sample.sd : 0;
        Score score = Score.ofSd(sample.row, sample.mean, sd, sample.present);
        return Optional.of(new Estimate(
                label,
                sample.sd,
                sd / Math.sqrt(2 * sample.paths * sample.present),
                sd == 0 ? sample.size : sd,
                sd == 0 ? 0 : sample.reach / sd * sample.reach / (2 * sample.present),
                convergence,
                point -> score));
    }

    /** The count of values, as a share of the paths. */
    static Estimate presence(Accuracy.Label label, int row, double present, double paths, Convergence convergence) {
        Score score = Score.ofPresence(row);
        return new Estimate(
                label,
                present,
                Math.sqrt(present * (1 - present) / paths),
                1,
                present > 0 && present < 1 ? 1 : 0,
                convergence.ofShare(),
                point -> score);
    }
}
