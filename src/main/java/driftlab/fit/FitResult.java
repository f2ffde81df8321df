package driftlab.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * All that a fit found.
 *
 * @param logLikelihood per row, at the estimates
 * @param noiseFree the estimates of the noise-free model
 * @param means the mean that the model predicts for each row, and {@code sds} the standard deviation
 * @param curve present if there is exactly one input
 * @param density present if there is no input: the probability density of an observation
 */
public record FitResult(
        FitPlan plan,
        List<ParameterEstimate> findings,
        double logLikelihood,
        Map<String, Double> noiseFree,
        HeldOut heldOut,
        double[] means,
        double[] sds,
        Optional<PredictionCurve> curve,
        Optional<DoubleUnaryOperator> density,

        Method method,
        List<String> warnings) {

    /**
     * How the maximum was found.
     *
     * @param agreeing how many of the starts ended about as high as the best
     * @param knots how many laws stood for all the rows during the search
     * @param checkedOn how many did in the check of that; {@code exact} if each row had its own
     * @param shift by how many standard errors the check says that interpolation may have moved an estimate
     */
    public record Method(int starts, int agreeing, int knots, int checkedOn, boolean exact, double shift) {}
}
