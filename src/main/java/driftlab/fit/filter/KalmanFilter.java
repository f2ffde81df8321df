package driftlab.fit.filter;

import driftlab.equation.Equation;
import driftlab.equation.StateVariable;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Rewriter;
import driftlab.theory.numeric.Formula;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The exact filter of a linear equation that starts from a normal law, and is seen with normal error or none (Kalman 1960). */
final class KalmanFilter implements Filter {
    private static final int MOST_STATES = 200;
    private static final double Z = 1.6448536269514722;

    private final StateSpaceModel model;
    private final List<AffineForm> drift;
    private final List<AffineForm> start;
    private final List<AffineForm> followed;
    private final int draws;
    private final boolean isSteady;

    private KalmanFilter(
            StateSpaceModel model,
            List<AffineForm> drift,
            List<AffineForm> start,
            List<AffineForm> followed,
            int draws) {
        this.model = model;
        this.drift = drift;
        this.start = start;
        this.followed = followed;
        this.draws = draws;
        isSteady = model.equation().coefficients().noneMatch(Expr::dependsOnTime);
    }

    static Optional<KalmanFilter> of(StateSpaceModel model) {
        Equation equation = model.equation();
        List<String> states = equation.names();
        Predicate<Expr> isKnown = e -> !e.isDrawn() && !e.dependsOn(states);
        boolean hasNoise = model.problem().isRandom();
        if (!equation.isDiffusion()
                || equation.size() > MOST_STATES
                || equation.states().stream()
                        .anyMatch(state -> state.hasRule()
                                || (hasNoise
                                        && state.hasBound()
                                        && state.initial().isDrawn()))
                || !equation.diffusion().values().allMatch(isKnown)
                || model.sensors().stream()
                        .anyMatch(sensor -> sensor.law().counts() || !isKnown.test(sensor.spread()))) {
            return Optional.empty();
        }
        Map<Long, String> standard = new LinkedHashMap<>();
        Rewriter standardising = new Rewriter((e, inner) -> e instanceof Draw draw && draw.law() == Draw.Law.NORMAL
                ? Exprs.add(
                        inner.apply(draw.first()),
                        Exprs.multiply(
                                inner.apply(draw.second()),
                                Exprs.symbol(standard.computeIfAbsent(draw.id(), id -> "draw " + id))))
                : e.map(inner));
        List<Expr> initial = equation.states().stream()
                .map(StateVariable::initial)
                .map(standardising)
                .toList();
        return affine(equation.drift(), states)
                .flatMap(drift -> affine(initial, List.copyOf(standard.values()))
                        .flatMap(start -> affine(List.copyOf(model.followed().values()), states)
                                .map(followed -> new KalmanFilter(model, drift, start, followed, standard.size()))));
    }

    private static Optional<List<AffineForm>> affine(List<Expr> all, List<String> variables) {
        List<AffineForm> forms = all.stream()
                .map(e -> AffineForm.of(e, variables))
                .takeWhile(Optional::isPresent)
                .map(Optional::get)
                .toList();
        return forms.size() == all.size() ? Optional.of(forms) : Optional.empty();
    }

    @Override
    public Method method() {
        return Method.KALMAN;
    }

    @Override
    public Likelihoods likelihoods(Trajectory series, Map<String, Double> values, Effort effort, long seed) {
        return new Likelihoods(run(series, values, null), new double[0]);
    }

    @Override
    public FilteredPath filtered(Trajectory series, Map<String, Double> values, Effort effort, long seed) {
        FilteredPath path = FilteredPath.empty(model, series.size());
        run(series, values, path);
        return path;
    }

    private double[] run(Trajectory series, Map<String, Double> values, @Nullable FilteredPath path) {
        Map<String, Double> parameters = model.problem().parameters().given(values);
        LinearMoments moments = started(series, parameters);
        List<Projection> views = followed.stream()
                .map(form -> new Projection(form.at(parameters), moments))
                .toList();
        Formula[] errors = model.sensors().stream()
                .map(sensor -> AffineForm.inTime(sensor.spread(), parameters))
                .toArray(Formula[]::new);
        double[] switches = isSteady ? new double[0] : model.stops(series, parameters);
        double[] rows = new double[series.size()];
        double time = series.start();
        for (int row = 0; row < rows.length; row++) {
            double[] pieces = StateSpaceModel.pieces(time, series.times()[row], switches);
            for (int n = 1; n < pieces.length && pieces[0] < pieces[1]; n++) {
                moments.advance(pieces[n - 1], pieces[n]);
            }
            time = series.times()[row];
            for (int k = 0; path != null && k < errors.length; k++) {
                Projection view = views.get(k).at(time);
                path.residuals()[k][row] = (series.values()[k][row] - view.mean)
                        / StrictMath.hypot(view.sd(), errors[k].applyAsDouble(time));
            }
            for (int k = 0; k < errors.length; k++) {
                rows[row] += Double.isNaN(series.values()[k][row])
                        ? 0
                        : views.get(k).at(time).update(series.values()[k][row], errors[k].applyAsDouble(time));
            }
            if (!(rows[row] > Double.NEGATIVE_INFINITY)) {
                Arrays.fill(rows, row, rows.length, Double.NEGATIVE_INFINITY);
                break;
            }
            for (int k = 0; path != null && k < views.size(); k++) {
                Projection view = views.get(k).at(time);
                path.mean()[k][row] = view.mean;
                path.low()[k][row] = view.mean - Z * view.sd();
                path.high()[k][row] = view.mean + Z * view.sd();
            }
        }
        return rows;
    }

    private LinearMoments started(Trajectory series, Map<String, Double> parameters) {
        Equation equation = model.equation();
        double scale = isSteady
                ? 1
                : Arrays.stream(series.values()[0])
                                .filter(Double::isFinite)
                                .map(Math::abs)
                                .max()
                                .orElse(1)
                        + Double.MIN_NORMAL;
        LinearMoments moments = new LinearMoments(
                drift.stream().map(form -> form.at(parameters)).toList(),
                equation.diffusion().rows().stream()
                        .map(row -> new AffineForm(Exprs.ZERO, row).at(parameters))
                        .toList(),
                equation.sources().size(),
                isSteady,
                scale);
        double[][] loadings = new double[start.size()][draws];
        for (int i = 0; i < loadings.length; i++) {
            moments.mean.set(i, start.get(i).at(parameters).fill(series.start(), loadings[i], 0));
            for (int j = 0; j <= i; j++) {
                for (int k = 0; k < draws; k++) {
                    moments.covariance.add(i, j, loadings[i][k] * loadings[j][k]);
                }
                moments.covariance.set(j, i, moments.covariance.get(i, j));
            }
        }
        return moments;
    }

    /** The normal law of one quantity that is affine in the states. */
    private static final class Projection {
        private final AffineForm.Bound form;
        private final double[] means;
        private final double[] covariances;
        private final double[] weights;
        private final double[] gains;
        private double mean;
        private double variance;

        Projection(AffineForm.Bound form, LinearMoments moments) {
            this.form = form;
            means = moments.mean.data;
            covariances = moments.covariance.data;
            weights = new double[means.length];
            gains = new double[means.length];
        }

        Projection at(double time) {
            mean = form.fill(time, weights, 0);
            variance = 0;
            for (int i = 0; i < means.length; i++) {
                gains[i] = 0;
                for (int j : form.places()) {
                    gains[i] += covariances[i * means.length + j] * weights[j];
                }
                mean += weights[i] * means[i];
                variance += weights[i] * gains[i];
            }
            return this;
        }

        double sd() {
            return Math.sqrt(Math.max(0, variance));
        }

        /** Takes in an observation, and returns its log-density. */
        double update(double seen, double error) {
            double total = variance + error * error;
            int size = means.length;
            for (int i = 0; i < size; i++) {
                means[i] += gains[i] / total * (seen - mean);
                for (int j = 0; j <= i; j++) {
                    // In two parts, so that a vague start does not swallow the error's own variance.
                    double explained = variance > 0 ? gains[i] / variance * gains[j] : 0;
                    double entry = covariances[i * size + j] - explained + explained * (error * error / total);
                    covariances[i * size + j] = entry;
                    covariances[j * size + i] = entry;
                }
            }
            return total > 0 && error >= 0
                    ? -0.5 * (StrictMath.log(2 * Math.PI * total) + (seen - mean) * (seen - mean) / total)
                    : Double.NaN;
        }
    }
}
