package driftlab.fit;

import driftlab.data.SampleValues;
import driftlab.support.Threads;
import driftlab.support.Vectors;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/** Runs a fit. Threads share out whole laws and rows, and every sum runs in row order, so their number changes no bit. */
public final class Fitter {
    /** What the progress of a fit adds up to. */
    public static final int WORK = 10;

    private static final int MOST_RESTARTS = 8;

    private final FitPlan plan;
    private final Observations rows;
    private final LongConsumer progress;

    private Fitter(FitPlan plan, LongConsumer progress) {
        this.plan = plan;
        this.progress = progress;
        rows = plan.observations();
    }

    public static FitResult run(FitPlan plan, int threads, LongConsumer progress) {
        return Threads.inPool(threads, () -> new Fitter(plan, progress).run());
    }

    private FitResult run() {
        Predictor predictor = plan.predictor();
        Optional<LikelihoodMaximum<Likelihood>> quiet = predictor.hasNoise()
                ? MultiStartSearch.of(predictor.withoutNoise(), rows, List.of(), plan.seed())
                        .map(MultiStartSearch::maximum)
                : Optional.empty();
        progress.accept(1);
        List<double[]> hints = quiet.stream()
                .flatMap(found -> Stream.of(0.1, 0.4).map(noise -> widened(found, noise)))
                .toList();
        MultiStartSearch search = MultiStartSearch.of(predictor, rows, hints, plan.seed())
                .orElseThrow(() -> Feasibility.refusal(
                        plan.rows(),
                        rows,
                        predictor,
                        predictor.declaredShares(),
                        plan.fit().at()));
        LikelihoodMaximum<Likelihood> maximum = quiet.map(found -> noLowerThan(search.maximum(), widened(found, 0)))
                .orElse(search.maximum());
        progress.accept(4);
        ProfileIntervals intervals = ProfileIntervals.at(maximum);
        for (int again = 0; again < MOST_RESTARTS && intervals.beats(maximum); again++) {
            maximum =
                    Likelihood.maximum(maximum.likelihood(), intervals.highest().shares());
            intervals = ProfileIntervals.at(maximum);
        }
        if (intervals.beats(maximum)) {
            maximum = new LikelihoodMaximum<>(maximum.likelihood(), maximum.information(), maximum.place(), false);
        }
        progress.accept(4);
        FitResult result = result(search, maximum, quiet, intervals.findings());
        progress.accept(1);
        return result;
    }

    /** A place of the noise-free model as one of the whole model, with one share for all parameters of the noise. */
    private double[] widened(LikelihoodMaximum<Likelihood> quiet, double noise) {
        List<Fit.Estimate> own = quiet.likelihood().predictor().free();
        return plan.free().stream()
                .mapToDouble(each -> own.contains(each) ? quiet.shares()[own.indexOf(each)] : noise)
                .toArray();
    }

    /** The model may hold the noise-free one, and must then do at least as well. */
    private static LikelihoodMaximum<Likelihood> noLowerThan(LikelihoodMaximum<Likelihood> maximum, double[] shares) {
        if (maximum.likelihood().total(shares) <= maximum.place().height()) {
            return maximum;
        }
        return Likelihood.maximum(maximum.likelihood(), shares);
    }

    private FitResult result(
            MultiStartSearch search,
            LikelihoodMaximum<Likelihood> maximum,
            Optional<LikelihoodMaximum<Likelihood>> quiet,
            List<ParameterEstimate> findings) {
        Likelihood finest = GridRefinement.finest(maximum.likelihood());
        double[] used = Objects.requireNonNull(maximum.likelihood().ofRows(maximum.shares()));
        double[] checked = finest.ofRows(maximum.shares());
        FitResult.Method method = new FitResult.Method(
                search.starts(),
                search.agreeing(),
                maximum.likelihood().grid().knots().size(),
                finest.grid().knots().size(),
                finest.grid().isExact(),
                checked == null ? Double.NaN : Vectors.norm(Vectors.minus(used, checked)));
        Optional<NormalMixture> only = Optional.of(maximum)
                .filter(any -> plan.inputs().isEmpty())
                .map(found -> plan.predictor().at(found.shares(), new double[0]));
        return new FitResult(
                plan,
                findings,
                new SampleValues(checked == null ? used : checked).mean(),
                quiet.map(found -> found.likelihood().predictor().values(found.shares()))
                        .orElse(Map.of()),
                HeldOut.of(maximum, quiet),
                maximum.likelihood().means(maximum.shares()),
                maximum.likelihood().sds(maximum.shares()),
                plan.inputs().size() == 1 ? Optional.of(PredictionCurve.of(maximum, quiet)) : Optional.empty(),
                only.map(law -> y -> StrictMath.exp(law.logDensity(y))),
                method,
                FitDiagnostics.of(plan, maximum, findings, method));
    }
}
