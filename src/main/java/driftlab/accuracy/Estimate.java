package driftlab.accuracy;

import driftlab.results.Accuracy;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

/**
 * One number of a run, with all that the check needs to know of it.
 *
 * @param standardError NaN where the run has too few paths to give one
 * @param size what a relative error is a share of
 * @param reach how far the score of one of the run's paths lies from their mean, at most
 * @param scores its score at each of its points
 */
record Estimate(
        Accuracy.Label label,
        double value,
        double standardError,
        double size,
        double reach,
        Convergence convergence,
        IntFunction<Score> scores) {
    /** The bias of the value, given that of its score. The score of an sd follows the variance, which a root then bends. */
    Accuracy.Bias fromScore(Accuracy.Bias bias) {
        if (!label.statistic().equals(Statistics.SD) || !(value > 0) || size != value) {
            return bias;
        }
        DoubleUnaryOperator ofSd = b -> 2 * b >= value ? value : 2 * b / (1 + Math.sqrt(1 - 2 * b / value));
        double sign = Math.signum(bias.value());
        double most = Math.abs(ofSd.applyAsDouble(sign * bias.most()));
        return new Accuracy.Bias(
                ofSd.applyAsDouble(bias.value()),
                Math.abs(ofSd.applyAsDouble(sign * bias.least())),
                bias.least() > 0 ? most : Math.max(ofSd.applyAsDouble(bias.most()), -ofSd.applyAsDouble(-bias.most())),
                bias.order());
    }
}
