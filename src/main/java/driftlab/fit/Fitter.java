package driftlab.fit;

import driftlab.data.Sample;
import driftlab.support.Threads;
import driftlab.support.Vectors;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/** Runs a fit. Threads share out whole laws and rows, and every sum runs in row order, so their number changes no bit. */
public final class Fitter {
    /** What the progress of a fit adds up to. */
    public static final int WORK = 10;

    private final FitPlan plan;
    private final Observations rows;
    private final LongConsumer progress;

    private Fitter(FitPlan plan, LongConsumer progress) {
        this.plan = plan;
        this.progress = progress;
        rows = plan.observations();
    }

    public static FitResult run(FitPlan plan, int threads, LongConsumer progress) {
        // Parallel streams use the pool that they are called in.
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return CompletableFuture.supplyAsync(() -> new Fitter(plan, progress).run(), pool)
                    .join();
        } catch (CompletionException e) {
            throw Threads.causeOf(e);
        } finally {
            pool.shutdown();
        }
    }

    private FitResult run() {
        Predictor predictor = plan.predictor();
        Optional<Summit> quiet = predictor.hasNoise()
                ? Search.of(predictor.withoutNoise(), rows, List.of(), plan.seed())
                        .map(Search::summit)
                : Optional.empty();
        progress.accept(1);
        List<double[]> hints = quiet.stream()
                .flatMap(found -> Stream.of(0.1, 0.4).map(noise -> widened(found, noise)))
                .toList();
        Search search = Search.of(predictor, rows, hints, plan.seed())
                .orElseThrow(() -> Feasibility.refusal(
                        plan.rows(),
                        rows,
                        predictor,
                        predictor.declaredShares(),
                        plan.fit().at()));
        Summit summit = quiet.map(found -> noLowerThan(search.summit(), widened(found, 0)))
                .orElse(search.summit());
        progress.accept(4);
        Intervals intervals = Intervals.at(summit);
        for (int again = 0;
                again < 3 && intervals.highest().height() > summit.place().height() + 0.2;
                again++) {
            summit = Summit.from(summit.likelihood(), intervals.highest().shares());
            intervals = Intervals.at(summit);
        }
        progress.accept(4);
        FitResult result = result(search, summit, quiet, intervals.findings());
        progress.accept(1);
        return result;
    }

    /** A place of the noise-free model as one of the whole model, with one share for all parameters of the noise. */
    private double[] widened(Summit quiet, double noise) {
        List<Fit.Estimate> own = quiet.likelihood().predictor().free();
        return plan.free().stream()
                .mapToDouble(each -> own.contains(each) ? quiet.shares()[own.indexOf(each)] : noise)
                .toArray();
    }

    /** The model may hold the noise-free one, and must then do at least as well. */
    private static Summit noLowerThan(Summit summit, double[] shares) {
        if (summit.likelihood().total(shares) <= summit.place().height()) {
            return summit;
        }
        return Summit.from(summit.likelihood(), shares);
    }

    private FitResult result(Search search, Summit summit, Optional<Summit> quiet, List<Finding> findings) {
        Likelihood finest = Refinement.finest(summit.likelihood());
        double[] used = Objects.requireNonNull(summit.likelihood().ofRows(summit.shares()));
        double[] checked = finest.ofRows(summit.shares());
        FitResult.Method method = new FitResult.Method(
                search.starts(),
                search.agreeing(),
                summit.likelihood().grid().knots().size(),
                finest.grid().knots().size(),
                finest.grid().isExact(),
                checked == null ? Double.NaN : Vectors.norm(Vectors.minus(used, checked)));
        Optional<Mixture> only = Optional.of(summit)
                .filter(any -> plan.inputs().isEmpty())
                .map(found -> plan.predictor().at(found.shares(), new double[0]));
        return new FitResult(
                plan,
                findings,
                new Sample(checked == null ? used : checked).mean(),
                quiet.map(found -> found.likelihood().predictor().values(found.shares()))
                        .orElse(Map.of()),
                HeldOut.of(summit, quiet),
                summit.likelihood().means(summit.shares()),
                summit.likelihood().sds(summit.shares()),
                plan.inputs().size() == 1 ? Optional.of(Curve.of(summit, quiet)) : Optional.empty(),
                only.map(law -> y -> StrictMath.exp(law.logDensity(y))),
                method,
                Cautions.of(plan, summit, findings, method));
    }
}
