package driftlab.fit;

import driftlab.data.ConfidenceInterval;
import driftlab.data.RowBlocks;
import driftlab.data.SampleValues;
import driftlab.support.Vectors;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * How well models that were fitted to some of the rows predict the others. Log-likelihoods are per row.
 *
 * @param noiseFree NaN if there is no noise-free model to compare with, and {@code obstacle} then says why
 * @param gain the model's lead over it
 */
public record HeldOut(int rows, double model, double noiseFree, ConfidenceInterval gain, String obstacle) {
    /** A lead over all the rows that is smaller than this is no evidence, however steady it is. */
    private static final double LEAST_LEAD = 2;

    public enum Verdict {
        BETTER,
        NO_EVIDENCE,
        WORSE,
        NO_COMPARISON
    }

    static HeldOut of(LikelihoodMaximum<Likelihood> model, Optional<LikelihoodMaximum<Likelihood>> noiseFree) {
        double[] own = scores(model);
        double[] other = noiseFree.map(HeldOut::scores).orElse(new double[0]);
        int rows = model.likelihood().grid().rows().size() / 2;
        if (own.length == 0 || other.length == 0) {
            return new HeldOut(
                    rows,
                    new SampleValues(own).mean(),
                    Double.NaN,
                    new ConfidenceInterval("gain", Double.NaN, Double.NaN, Double.NaN),
                    model.likelihood().predictor().hasNoise()
                            ? "without noise the model has no single long-run state that could give every row"
                            : "the model has no noise");
        }
        double[] lead = Vectors.minus(own, other);
        RowBlocks all = model.likelihood().grid().rows().blocks();
        RowBlocks blocks = new RowBlocks(rows, Math.min(rows, all.count()), all.dealt());
        double mean = new SampleValues(lead).mean();
        double margin = ProfileLikelihood.Z * Math.sqrt(blocks.varianceOfSum(lead)) / rows;
        return new HeldOut(
                rows,
                new SampleValues(own).mean(),
                new SampleValues(other).mean(),
                new ConfidenceInterval("gain", mean, mean - margin, mean + margin),
                "");
    }

    /** From the log-likelihood of each held-out row of some series. {@code other} is empty if there is an obstacle. */
    public static HeldOut ofSeries(double[] own, double[] other, String obstacle) {
        int rows = own.length;
        double score = new SampleValues(own).mean();
        if (other.length == 0 || rows == 0) {
            return new HeldOut(
                    rows,
                    score,
                    Double.NaN,
                    new ConfidenceInterval("gain", Double.NaN, Double.NaN, Double.NaN),
                    obstacle);
        }
        double[] lead = Vectors.minus(own, other);
        double mean = new SampleValues(lead).mean();
        double margin = rows < 3
                ? Double.POSITIVE_INFINITY
                : new TDistribution(null, rows - 1.0).inverseCumulativeProbability(0.975)
                        * Math.sqrt(new RowBlocks(rows, Math.min(rows, 100), false).varianceOfSum(lead))
                        / rows;
        return new HeldOut(
                rows,
                score,
                new SampleValues(other).mean(),
                new ConfidenceInterval("gain", mean, mean - margin, mean + margin),
                "");
    }

    private static double[] scores(LikelihoodMaximum<Likelihood> maximum) {
        Likelihood all = maximum.likelihood();
        LikelihoodMaximum<Likelihood> trained =
                Likelihood.maximum(new Likelihood(all.predictor(), all.grid(), row -> row % 2 == 0), maximum.shares());
        Likelihood scoring = all.on(trained.likelihood().grid());
        double[] finest = GridRefinement.finest(scoring).ofRows(trained.shares());
        double[] rows = finest != null ? finest : scoring.ofRows(trained.shares());
        return rows == null
                ? new double[0]
                : IntStream.range(0, rows.length / 2)
                        .mapToDouble(i -> rows[2 * i + 1])
                        .toArray();
    }

    public Verdict verdict() {
        if (Double.isNaN(noiseFree)) {
            return Verdict.NO_COMPARISON;
        }
        if (Math.abs(gain.estimate()) * rows < LEAST_LEAD || (gain.low() <= 0 && gain.high() >= 0)) {
            return Verdict.NO_EVIDENCE;
        }
        return gain.estimate() > 0 ? Verdict.BETTER : Verdict.WORSE;
    }
}
