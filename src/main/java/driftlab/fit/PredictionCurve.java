package driftlab.fit;

import driftlab.support.Sorted;
import driftlab.theory.stationary.StationaryLaw;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the fitted model predicts along its one input. NaN stands where it has no law.
 *
 * @param low with {@code high}, the central 90% of observations
 * @param lawLow with {@code lawHigh}, the same for the long-run law alone, without the error of observation
 * @param noiseFree the prediction of the noise-free model, at its own estimates
 */
public record PredictionCurve(
        double[] x, double[] mean, double[] low, double[] high, double[] lawLow, double[] lawHigh, double[] noiseFree) {
    private static final int STEPS = 200;
    private static final double TAIL = 0.05;

    static PredictionCurve of(LikelihoodMaximum<Likelihood> model, Optional<LikelihoodMaximum<Likelihood>> noiseFree) {
        double[] values = model.likelihood().grid().distinct().get(0);
        double span = values[values.length - 1] - values[0];
        double[] x = Sorted.distinct(IntStream.rangeClosed(0, STEPS)
                .mapToDouble(i -> i == STEPS ? values[values.length - 1] : values[0] + span * i / STEPS)
                .toArray());
        double[][] columns = new double[6][x.length];
        Arrays.stream(columns).forEach(column -> Arrays.fill(column, Double.NaN));
        Predictor predictor = model.likelihood().predictor();
        IntStream.range(0, x.length).parallel().forEach(i -> {
            double[] input = {x[i]};
            try {
                StationaryLaw law = predictor.law(model.shares(), input);
                NormalMixture seen = predictor.blurred(law);
                columns[0][i] = law.mean(predictor.quantity()).value();
                columns[1][i] = seen.quantile(TAIL);
                columns[2][i] = seen.quantile(1 - TAIL);
                columns[3][i] = law.quantile(predictor.quantity(), TAIL).value();
                columns[4][i] = law.quantile(predictor.quantity(), 1 - TAIL).value();
                noiseFree.ifPresent(
                        quiet -> columns[5][i] = quiet.likelihood().predictor().at(quiet.shares(), input).centre);
            } catch (ZeroLikelihood gap) {
                // The model need hold at the rows only.
            }
        });
        return new PredictionCurve(x, columns[0], columns[1], columns[2], columns[3], columns[4], columns[5]);
    }
}
