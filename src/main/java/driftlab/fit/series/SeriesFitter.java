package driftlab.fit.series;

import driftlab.data.SampleValues;
import driftlab.engine.Evaluations;
import driftlab.fit.Estimation;
import driftlab.fit.EvolutionSearch;
import driftlab.fit.Fit;
import driftlab.fit.FitDiagnostics;
import driftlab.fit.HeldOut;
import driftlab.fit.NoisyEstimation;
import driftlab.fit.filter.Filter;
import driftlab.fit.filter.FilteredPath;
import driftlab.kernel.Seeds;
import driftlab.support.Threads;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** Runs a fit to series. Threads share out whole evaluations and whole series, so their number changes no bit. */
public final class SeriesFitter {
    /** What the progress of a fit adds up to. */
    public static final int WORK = FitProgress.WHOLE;

    private static final int FINAL_REPLICATES = 16;

    private record Found(FilterTuning.Tuned tuned, double[] shares, Optional<EvolutionSearch> search) {}

    private final SeriesPlan plan;
    private final Evaluations kept;
    private final FitProgress progress;

    private SeriesFitter(SeriesPlan plan, Evaluations kept, LongConsumer listener) {
        this.plan = plan;
        this.kept = kept;
        progress = new FitProgress(listener);
    }

    public static SeriesResult run(SeriesPlan plan, int threads, Evaluations kept, LongConsumer progress) {
        return Threads.inPool(threads, () -> new SeriesFitter(plan, kept, progress).run());
    }

    private SeriesResult run() {
        SeriesModel model = plan.model();
        int size = model.free().size();
        boolean isNoisy = model.method() == Filter.Method.PARTICLES;
        progress.phase(isNoisy ? 0.25 : 0.45, 40 + 150 * size);
        SeriesLikelihood first = likelihood(model, "model");
        Found found = search(first).orElseThrow(() -> SeriesDiagnostics.refusal(plan, first, model.probes()));
        progress.phase(0.9, 20 + 40 * size * size);
        SeriesLikelihood likelihood = found.tuned.likelihood();
        Estimation estimation;
        double[] trained;
        if (isNoisy) {
            likelihood = withParticles(found);
            NoisyEstimation surface = size == 0 ? null : surface(likelihood, found);
            estimation = surface == null ? new Estimation(found.shares, List.of(), true, 0) : surface.run();
            trained = surface == null ? found.shares : surface.topOf(likelihood.holdingOut()::debiased);
        } else {
            estimation = Estimation.from(likelihood, found.shares);
            trained = Estimation.climb(likelihood.holdingOut(), estimation.shares());
        }
        progress.phase(1, 40 + 150 * size);
        Optional<Found> quiet = plan.noiseFree()
                .flatMap(other -> search(likelihood(other, "noise-free").holdingOut()))
                .map(this::polished);
        return result(likelihood, estimation, found.tuned.error(), heldOut(likelihood, trained, quiet), quiet);
    }

    private SeriesLikelihood withParticles(Found found) {
        SeriesLikelihood likelihood = found.tuned.likelihood();
        return new FilterTuning(plan.line(), likelihood.model())
                .particles(likelihood, found.shares)
                .likelihood();
    }

    private NoisyEstimation surface(SeriesLikelihood likelihood, Found found) {
        double[] explained = explained(likelihood, found.shares, FilterTuning.REPLICATES);
        double noise = explained.length > 2 ? new SampleValues(explained).sd() : 2;
        return new NoisyEstimation(
                likelihood.free(),
                likelihood::debiased,
                Math.max(noise * Math.min(1, Math.sqrt((1 + noise * noise) / 2)), 0.05),
                found.search.orElseThrow(),
                Seeds.ofStream(plan.seed(), "design"));
    }

    /** A noise-free model with a drawn start needs particles too. Its rough top would lose to the model's for that alone. */
    private Found polished(Found rough) {
        SeriesLikelihood likelihood = rough.tuned.likelihood();
        if (likelihood.model().method() != Filter.Method.PARTICLES
                || likelihood.free().isEmpty()
                || !(likelihood.total(rough.shares) > SeriesLikelihood.UNEXPLAINED)) {
            return rough;
        }
        return new Found(rough.tuned, surface(likelihood, rough).top(), rough.search);
    }

    private SeriesLikelihood likelihood(SeriesModel model, String stream) {
        return new SeriesLikelihood(
                model,
                new FilterTuning(plan.line(), model).first(),
                false,
                Seeds.ofStream(plan.seed(), stream),
                kept,
                progress);
    }

    /** Looks for the top, and again whenever the step turns out to have been far too long there. */
    private Optional<Found> search(SeriesLikelihood start) {
        SeriesModel model = start.model();
        FilterTuning tuning = new FilterTuning(plan.line(), model);
        boolean isNoisy = model.method() == Filter.Method.PARTICLES;
        boolean simulates = isNoisy || model.method() == Filter.Method.TRAJECTORY;
        List<double[]> probes = new ArrayList<>(model.probes());
        SeriesLikelihood likelihood = start;
        for (int round = 1; ; round++) {
            Filter.Effort effort = likelihood.effort();
            Optional<EvolutionSearch> search =
                    simulates ? EvolutionSearch.of(likelihood::total, probes, start.seed()) : Optional.empty();
            search.ifPresent(rough -> probes.add(0, rough.places().get(0)));
            Optional<double[]> top = isNoisy
                    ? search.map(rough -> model.allows(rough.centre())
                            ? rough.centre()
                            : rough.places().get(0))
                    : Estimation.search(likelihood, probes);
            boolean explodes = top.isEmpty()
                    || search.filter(rough -> isNoisy && rough.height() < SeriesLikelihood.UNEXPLAINED)
                            .isPresent();
            if (explodes && simulates && round == 1 && tuning.mayShorten(effort.step() / 4)) {
                likelihood = likelihood.with(new Filter.Effort(effort.particles(), effort.step() / 8, true));
                continue;
            }
            if (top.isEmpty()) {
                return Optional.empty();
            }
            FilterTuning.Tuned tuned = simulates
                    ? tuning.step(likelihood, top.get(), isNoisy ? 0.25 : 0.02)
                    : new FilterTuning.Tuned(likelihood, 0);
            boolean hasMoved = tuned.likelihood().effort().step() < effort.step()
                    && likelihood
                                    .with(new Filter.Effort(4 * FilterTuning.FEWEST_PARTICLES, effort.step(), false))
                                    .stepBias(top.get())
                            > 3;
            if (!hasMoved || round >= 3) {
                return Optional.of(new Found(tuned, top.get(), search));
            }
            likelihood = tuned.likelihood();
        }
    }

    /** The replicates in which particles explain every row. With none, the fit is refused. */
    private double[] explained(SeriesLikelihood likelihood, double[] shares, int count) {
        double[] values = Arrays.stream(likelihood.replicates(shares, count))
                .filter(value -> value > SeriesLikelihood.UNEXPLAINED)
                .toArray();
        if (values.length == 0) {
            throw SeriesDiagnostics.refusal(plan, likelihood, List.of(shares));
        }
        return values;
    }

    private HeldOut heldOut(SeriesLikelihood likelihood, double[] trained, Optional<Found> quiet) {
        double[] own = scores(likelihood, trained);
        double[] other = quiet.map(found -> scores(found.tuned.likelihood(), found.shares))
                .orElse(new double[0]);
        boolean areFinite =
                Double.isFinite(Arrays.stream(own).sum() + Arrays.stream(other).sum());
        return HeldOut.ofSeries(
                own,
                areFinite ? other : new double[0],
                own.length == 0
                        ? "the series are too short to hold out rows"
                        : Double.isFinite(Arrays.stream(own).sum())
                                ? plan.obstacle()
                                : "the model itself cannot give some held-out row");
    }

    /** The log-likelihood of each held-out row, given all rows before it. */
    private static double[] scores(SeriesLikelihood likelihood, double[] shares) {
        Filter.Effort effort = likelihood.effort();
        List<Filter.Likelihoods> all = likelihood
                .with(new Filter.Effort(Math.max(4096, 4 * effort.particles()), effort.step(), false))
                .rows(shares, 0);
        return IntStream.range(0, all.size())
                .boxed()
                .flatMapToDouble(n -> {
                    SeriesModel.Member member = likelihood.model().members().get(n);
                    return IntStream.range(
                                    member.rows().firstHeldOut(),
                                    member.trajectory().size())
                            .filter(member.trajectory()::isSeen)
                            .mapToDouble(row -> all.get(n).rows()[row]);
                })
                .toArray();
    }

    private SeriesResult result(
            SeriesLikelihood likelihood,
            Estimation estimation,
            double stepBias,
            HeldOut heldOut,
            Optional<Found> quiet) {
        SeriesModel model = plan.model();
        double[] shares = estimation.shares();
        Filter.Effort effort = likelihood.effort();
        List<String> warnings = new ArrayList<>(plan.warnings());
        warnings.addAll(FitDiagnostics.ofSearch(estimation.findings(), estimation.converged()));
        double value;
        SeriesResult.Precision precision;
        if (model.method() == Filter.Method.PARTICLES) {
            double[] values = explained(
                    likelihood.with(new Filter.Effort(2 * effort.particles(), effort.step(), false)),
                    shares,
                    FINAL_REPLICATES);
            double top = Arrays.stream(values).max().orElseThrow();
            // It is the likelihood that is unbiased, and not its logarithm.
            SampleValues likelihoods = new SampleValues(
                    Vectors.of(FINAL_REPLICATES, n -> n < values.length ? StrictMath.exp(values[n] - top) : 0));
            double noise = new SampleValues(values).sd();
            value = top + StrictMath.log(likelihoods.mean());
            precision = new SeriesResult.Precision(
                    effort,
                    Math.max(likelihoods.se() / likelihoods.mean(), noise > 1.5 ? noise / 2 : 0),
                    Math.sqrt(2) * noise,
                    stepBias,
                    estimation.searchError());
        } else {
            List<Filter.Likelihoods> rows = likelihood.rows(shares, 0);
            value = likelihood.total(shares);
            precision = new SeriesResult.Precision(
                    effort,
                    rows.stream()
                            .flatMapToDouble(each -> Arrays.stream(each.errors()))
                            .sum(),
                    0,
                    stepBias,
                    0);
            warnings.addAll(SeriesDiagnostics.ofDensities(plan, rows));
        }
        List<FilteredPath> paths = paths(likelihood, shares);
        List<Autocorrelation> autocorrelations = IntStream.range(
                        0, plan.observed().size())
                .mapToObj(k -> Autocorrelation.of(
                        paths.stream().map(path -> path.residuals()[k]).toList()))
                .toList();
        warnings.addAll(SeriesDiagnostics.of(plan, shares, precision, paths, autocorrelations));
        return new SeriesResult(
                plan,
                estimation.findings(),
                value,
                precision,
                heldOut,
                quiet.map(found -> Fit.Estimate.values(found.tuned.likelihood().free(), found.shares))
                        .orElse(Map.of()),
                paths,
                autocorrelations,
                List.copyOf(warnings));
    }

    private List<FilteredPath> paths(SeriesLikelihood likelihood, double[] shares) {
        SeriesModel model = plan.model();
        double step = model.method() != Filter.Method.TRANSITION_DENSITY
                ? likelihood.effort().step()
                : new FilterTuning(plan.line(), model)
                        .step(likelihood, shares, 0.1 * Math.sqrt(likelihood.rowCount()))
                        .likelihood()
                        .effort()
                        .step();
        Filter.Effort effort = new Filter.Effort(
                Math.max(
                        likelihood.rowCount() > 5000 ? 1024 : 2048,
                        likelihood.effort().particles()),
                step,
                false);
        return model.each(shares, Seeds.ofStream(plan.seed(), "report"), (member, values, seed) -> {
            double shift = member.rows().start() - member.trajectory().start();
            double[] later = Arrays.stream(member.rows().forecastTimes())
                    .map(time -> time - shift)
                    .toArray();
            return member.filter().filtered(member.trajectory().continued(later), values, effort, seed);
        });
    }
}
