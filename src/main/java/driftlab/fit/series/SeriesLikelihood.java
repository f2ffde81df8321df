package driftlab.fit.series;

import driftlab.engine.Evaluations;
import driftlab.fit.FisherInformation;
import driftlab.fit.Fit;
import driftlab.fit.LogLikelihood;
import driftlab.fit.filter.Filter;
import driftlab.kernel.Seeds;
import driftlab.support.Threads;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The log-likelihood of all series, or of their rows before those held out. It is kept as sums over blocks of rows. A
 * particle filter's noise comes from the place, the effort and the replicate alone.
 */
record SeriesLikelihood(
        SeriesModel model, Filter.Effort effort, boolean holdsOut, long seed, Evaluations kept, FitProgress progress)
        implements LogLikelihood {
    /** What a row that no particle explains counts for, so that places with fewer such rows rank higher. */
    static final double UNEXPLAINED = -1e7;

    private static final int MOST_BLOCKS = 200;

    SeriesLikelihood with(Filter.Effort other) {
        return new SeriesLikelihood(model, other, holdsOut, seed, kept, progress);
    }

    SeriesLikelihood holdingOut() {
        return new SeriesLikelihood(model, effort, true, seed, kept, progress);
    }

    @Override
    public List<Fit.Estimate> free() {
        return model.free();
    }

    @Override
    public int rowCount() {
        return model.members().stream()
                .mapToInt(member -> member.trajectory().size())
                .sum();
    }

    @Override
    public double @Nullable [] ofRows(double[] shares) {
        double[] blocks = blocks(shares, 0);
        return Double.isFinite(Arrays.stream(blocks).sum()) ? blocks : null;
    }

    @Override
    public FisherInformation information(double[] shares) {
        return LogLikelihood.super.information(shares).observed(this, shares);
    }

    /** Independent values at one place. */
    double[] replicates(double[] shares, int count) {
        return IntStream.rangeClosed(1, count)
                .parallel()
                .mapToDouble(
                        replicate -> Arrays.stream(blocks(shares, replicate)).sum())
                .toArray();
    }

    /**
     * A particle filter's log-likelihood lies low by half its variance, which grows away from the top and so would narrow
     * the intervals. The jackknife of two runs removes that bias.
     */
    double debiased(double[] shares) {
        double[] runs = replicates(shares, 2);
        return debiased(runs[0], runs[1]);
    }

    /** Runs that lie far apart tell little of their variance, so the result is at most the higher of them. */
    static double debiased(double first, double second) {
        double half = Math.abs(first - second) / 2;
        double higher = Math.max(first, second);
        return half < 2 ? Math.min(higher, higher - half + 2 * StrictMath.log(StrictMath.cosh(half))) : higher;
    }

    /** By series. */
    List<Filter.Likelihoods> rows(double[] shares, long replicate) {
        return model.each(
                shares,
                key(shares, replicate),
                (member, values, own) -> member.filter().likelihoods(member.trajectory(), values, effort, own));
    }

    /**
     * About how many standard errors the step's bias may move an estimate: twice the root of the summed squares of what
     * halving it does to the rows. Each square is the product of two runs, so that their noise does not add to it.
     */
    double stepBias(double[] shares) {
        return kept.of(key(shares, -1), () -> {
            boolean isNoisy = model.method() != Filter.Method.TRAJECTORY;
            List<double[]> runs = IntStream.range(0, isNoisy ? 2 : 1)
                    .parallel()
                    .mapToObj(run -> model
                            .each(
                                    shares,
                                    key(shares, -2 - run),
                                    (member, values, own) ->
                                            member.filter().stepChanges(member.trajectory(), values, effort, own))
                            .stream()
                            .flatMapToDouble(Arrays::stream)
                            .toArray())
                    .toList();
            double[] first = runs.get(0);
            double[] second = runs.get(runs.size() - 1);
            double sum = IntStream.range(0, first.length)
                    .mapToDouble(row -> Double.isFinite(first[row] * second[row])
                            ? first[row] * second[row]
                            : Double.isFinite(first[row]) || Double.isFinite(second[row])
                                    ? 0
                                    : Double.POSITIVE_INFINITY)
                    .sum();
            return new double[] {2 * Math.sqrt(Math.max(0, sum))};
        })[0];
    }

    private double[] blocks(double[] shares, long replicate) {
        Threads.stopIfAsked();
        double[] all = kept.of(key(shares, replicate), () -> summed(shares, replicate));
        progress.evaluated();
        return holdsOut ? Arrays.copyOf(all, all.length / 2) : all;
    }

    /** The blocks of the rows that are never held out, and then those of the others. */
    private double[] summed(double[] shares, long replicate) {
        if (!model.allows(shares)) {
            return new double[] {Double.NEGATIVE_INFINITY, 0};
        }
        int total = rowCount();
        int count = Math.min(MOST_BLOCKS, total);
        double floor = model.method() == Filter.Method.PARTICLES ? UNEXPLAINED : Double.NEGATIVE_INFINITY;
        double[] sums = new double[2 * count];
        List<Filter.Likelihoods> series = rows(shares, replicate);
        long place = 0;
        for (int n = 0; n < series.size(); n++) {
            double[] rows = series.get(n).rows();
            int firstHeldOut = model.members().get(n).rows().firstHeldOut();
            for (int row = 0; row < rows.length; row++) {
                sums[(int) (place++ * count / total) + (row < firstHeldOut ? 0 : count)] +=
                        rows[row] > Double.NEGATIVE_INFINITY ? rows[row] : floor;
            }
        }
        return sums;
    }

    private long key(double[] shares, long replicate) {
        long key = Seeds.child(
                Seeds.child(Seeds.child(seed, replicate), effort.isRough() ? -effort.particles() : effort.particles()),
                Double.doubleToLongBits(effort.step()));
        for (double share : shares) {
            key = Seeds.child(key, Double.doubleToLongBits(share));
        }
        return key;
    }
}
