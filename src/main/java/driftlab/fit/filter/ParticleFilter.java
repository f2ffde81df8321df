package driftlab.fit.filter;

import driftlab.ensemble.CompiledProblem;
import driftlab.ensemble.PathRange;
import driftlab.ensemble.PointInputs;
import driftlab.ensemble.Population;
import driftlab.ensemble.TimeGridCache;
import driftlab.experiment.Column;
import driftlab.experiment.Reruns;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Expr;
import driftlab.fit.ObservationLaw;
import driftlab.kernel.Backend;
import driftlab.kernel.Seeds;
import driftlab.kernel.Timekeeping;
import driftlab.support.Threads;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The bootstrap filter (Gordon, Salmond and Smith 1993), whose particles are the paths of a {@link Population}. Its
 * likelihood is unbiased. A model with no randomness needs one particle. Where the one state is seen exactly, the
 * particles only predict each row, and then start afresh from it.
 */
final class ParticleFilter implements Filter {
    /** The paths at two steps are brought together this often, so that they part by their bias and not by chaos. */
    private static final int ROWS_APART = 4;

    private final StateSpaceModel model;
    private final CompiledProblem compiled;
    private final int[] firstColumns;
    private final int firstFollowed;
    private final boolean isRandom;
    private final boolean restarts;

    ParticleFilter(StateSpaceModel model) {
        this.model = model;
        List<Expr> columns = new ArrayList<>();
        firstColumns = new int[model.sensors().size()];
        for (int k = 0; k < firstColumns.length; k++) {
            firstColumns[k] = columns.size();
            columns.addAll(ObservationDensity.columns(model.sensors().get(k)));
        }
        firstFollowed = columns.size();
        columns.addAll(model.followed().values());
        SdeProblem planned = model.problem();
        SdeProblem problem = planned.asking(
                columns.stream().map(e -> Column.unlisted("", e)).toList(), List.of(), planned.paths(), Reruns.NONE);
        isRandom = planned.isRandom();
        restarts = model.equation().size() == 1
                && model.sensors().size() == 1
                && model.sensors().get(0).law() == ObservationLaw.EXACT
                && TransitionFilter.of(model).isPresent();
        compiled = new CompiledProblem(
                problem, isRandom && !restarts ? Backend.best() : Backend.SCALAR, Timekeeping.SHARED);
    }

    @Override
    public Method method() {
        return isRandom ? Method.PARTICLES : Method.TRAJECTORY;
    }

    @Override
    public Likelihoods likelihoods(Trajectory series, Map<String, Double> values, Effort effort, long seed) {
        double[] rows = new double[series.size()];
        try (Particles particles = new Particles(series, values, effort, seed, 0)) {
            double sum = 0;
            for (int row = 0; row < rows.length; row++) {
                particles.advanceTo(row);
                rows[row] = particles.weigh(row);
                sum += Double.isFinite(rows[row]) ? rows[row] : 0;
                // Counts that have left the data behind may grow until their events take hours.
                if (effort.isRough() && !model.equation().events().isEmpty() && sum < -3000 - 100.0 * row) {
                    Arrays.fill(rows, row + 1, rows.length, sum / (row + 1));
                    break;
                }
                particles.resampleIfSparse(row);
            }
        }
        return new Likelihoods(rows, new double[0]);
    }

    @Override
    public FilteredPath filtered(Trajectory series, Map<String, Double> values, Effort effort, long seed) {
        FilteredPath path = FilteredPath.empty(model, series.size());
        try (Particles particles = new Particles(series, values, effort, seed, 0)) {
            for (int row = 0; row < series.size(); row++) {
                particles.advanceTo(row);
                path.lost()[row] = particles.weights.mean(n -> particles.population.hasFailed(n) ? 1 : 0);
                for (int k = 0; k < firstColumns.length; k++) {
                    ScalarCoefficients.Normal predicted = particles.prediction(k);
                    path.residuals()[k][row] =
                            (series.values()[k][row] - predicted.mean()) / Math.sqrt(predicted.variance());
                }
                boolean isPossible = particles.weigh(row) > Double.NEGATIVE_INFINITY;
                if (isRandom && !restarts && series.isSeen(row)) {
                    path.support()[row] = isPossible ? particles.weights.support() : 0;
                }
                for (int k = 0; k < path.mean().length; k++) {
                    double[] column = particles.columns[firstFollowed + k];
                    double seen = restarts ? series.values()[0][row] : Double.NaN;
                    double[] band = Double.isNaN(seen)
                            ? particles.weights.band(column, FilteredPath.TAIL)
                            : new double[] {seen, seen};
                    path.mean()[k][row] =
                            band[0] == band[1] && restarts ? band[0] : particles.weights.mean(n -> column[n]);
                    path.low()[k][row] = band[0];
                    path.high()[k][row] = band[1];
                }
                particles.resampleIfSparse(row);
            }
        }
        return path;
    }

    @Override
    public double[] stepChanges(Trajectory series, Map<String, Double> values, Effort effort, long seed) {
        double[] changes = new double[series.size()];
        if (model.problem().timing().isExact()) {
            return changes;
        }
        try (Particles coarse = new Particles(series, values, effort, seed, 0);
                Particles fine = new Particles(series, values, effort, seed, 1)) {
            for (int row = 0; row < changes.length; row++) {
                coarse.advanceTo(row);
                fine.advanceTo(row);
                double before = coarse.weigh(row);
                double after = fine.weigh(row);
                changes[row] = before == after ? 0 : after - before;
                if (isRandom && !restarts) {
                    coarse.resample(row);
                    fine.follow(coarse, row);
                }
            }
        }
        return changes;
    }

    /** The particles of one run along one series. */
    private final class Particles implements AutoCloseable {
        private final Trajectory series;
        private final long seed;
        private final Population population;
        private final ParticleWeights weights;
        private final double[] logDensities;
        private final ParticleWeights.Replacements replacements;
        private double[][] columns = new double[0][];

        Particles(Trajectory series, Map<String, Double> values, Effort effort, long seed, int depth) {
            this.series = series;
            this.seed = seed;
            int count = isRandom ? effort.particles() : 1;
            PointInputs inputs = compiled.at(
                    model.planned().design(values), 0, new TimeGridCache(model.timing(series, effort.step(), values)));
            population = new Population(
                    compiled, seed, new PathRange(inputs, 0, count), depth, steps -> Threads.stopIfAsked());
            weights = new ParticleWeights(count);
            logDensities = new double[count];
            replacements = new ParticleWeights.Replacements(count);
        }

        void advanceTo(int row) {
            columns = population.advanceTo(series.times()[row]);
        }

        /** The mean and variance of an observation, before it is seen. */
        ScalarCoefficients.Normal prediction(int k) {
            double[] quantity = columns[firstColumns[k]];
            double[] spread = columns[firstColumns[k] + 1];
            ObservationLaw law = model.sensors().get(k).law();
            double mean = weights.mean(n -> quantity[n]);
            return new ScalarCoefficients.Normal(
                    mean,
                    weights.mean(
                            n -> (quantity[n] - mean) * (quantity[n] - mean) + law.variance(quantity[n], spread[n])));
        }

        /** Takes in a row, and returns its log-likelihood. */
        double weigh(int row) {
            if (!series.isSeen(row)) {
                return 0;
            }
            if (restarts) {
                double seen = series.values()[0][row];
                ScalarCoefficients.Normal predicted = prediction(0);
                IntStream.range(0, logDensities.length).forEach(n -> population.setState(0, n, seen));
                return predicted.variance() == 0 ? 0 : predicted.rough(seen).value();
            }
            Arrays.fill(logDensities, 0);
            for (int k = 0; k < firstColumns.length; k++) {
                if (!Double.isNaN(series.values()[k][row])) {
                    ObservationDensity.add(
                            model.sensors().get(k).law(),
                            series.values()[k][row],
                            columns,
                            firstColumns[k],
                            logDensities);
                }
            }
            return weights.multiply(logDensities);
        }

        void resampleIfSparse(int row) {
            if (weights.support() < logDensities.length / 2.0) {
                resample(row);
            }
        }

        void resample(int row) {
            weights.resample(Seeds.uniform(Seeds.child(seed, -2L - row)), replacements);
            branch(replacements, row);
        }

        /** Takes the ancestors of other particles, and now and then their states. */
        void follow(Particles other, int row) {
            weights.reset();
            branch(other.replacements, row);
            for (int state = 0; state < model.equation().size() && row % ROWS_APART == ROWS_APART - 1; state++) {
                for (int n = 0; n < logDensities.length; n++) {
                    population.setState(state, n, other.population.state(state, n));
                }
            }
        }

        private void branch(ParticleWeights.Replacements chosen, int row) {
            long key = Seeds.child(seed, row);
            for (int n = 0; n < chosen.count; n++) {
                population.branch(chosen.parents[n], chosen.places[n], Seeds.child(key, chosen.places[n]));
            }
        }

        @Override
        public void close() {
            population.close();
        }
    }
}
