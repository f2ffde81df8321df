package driftlab.fit.filter;

import driftlab.equation.Equation;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Lookup;
import driftlab.expr.Smoothness;
import driftlab.fit.ObservationLaw;
import driftlab.support.EvenSample;
import driftlab.theory.numeric.Lazy;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The likelihood of one state that is seen exactly: the product of its transition densities, or probabilities for a count. */
final class TransitionFilter implements Filter {
    private static final double TOLERANCE = 2e-4;

    /** Where rows lie this many squared standard deviations off on average, a normal law serves to guide the search. */
    private static final double HOPELESS = 50;

    private final StateSpaceModel model;
    private final ScalarCoefficients.Forms forms;
    private final boolean suitsPathIntegral;
    private final Lazy<ParticleFilter> simulation;

    private TransitionFilter(StateSpaceModel model, Expr drift, Expr variance) {
        this.model = model;
        forms = ScalarCoefficients.Forms.of(model.equation().states().get(0), drift, variance);
        List<String> state = model.equation().names();
        suitsPathIntegral = !variance.dependsOnTime()
                && !Smoothness.mayJump(Exprs.add(variance, forms.unitDrift()), state)
                && Exprs.add(variance, drift).find(Lookup.class).stream().noneMatch(curve -> curve.dependsOn(state));
        simulation = new Lazy<>(() -> new ParticleFilter(model));
    }

    static Optional<TransitionFilter> of(StateSpaceModel model) {
        Equation equation = model.equation();
        if (equation.size() > 1
                || model.sensors().size() > 1
                || model.sensors().get(0).law() != ObservationLaw.EXACT
                || model.problem().expressions().anyMatch(Expr::isDrawn)) {
            return Optional.empty();
        }
        if (equation.isDiffusion()) {
            return Optional.of(new TransitionFilter(model, equation.drift().get(0), equation.covariance(0, 0)));
        }
        boolean isPlainCount = equation.isDiscrete(0)
                && !equation.states().get(0).hasRule()
                && equation.events().stream()
                        .allMatch(event -> event.isTransition()
                                && event.stoichiometry().get(0) instanceof Constant size
                                && size.value() == Math.rint(size.value())
                                && event.rate()
                                        .filter(rate -> !rate.dependsOnTime())
                                        .isPresent());
        IntFunction<Expr> moment = power -> Exprs.sum(equation.events().stream()
                .map(event -> Exprs.multiply(
                        Exprs.power(event.stoichiometry().get(0), Exprs.number(power)),
                        event.rate().orElseThrow())));
        return isPlainCount
                ? Optional.of(new TransitionFilter(model, moment.apply(1), moment.apply(2)))
                : Optional.empty();
    }

    @Override
    public Method method() {
        return model.equation().isDiffusion() ? Method.TRANSITION_DENSITY : Method.MASTER_EQUATION;
    }

    @Override
    public Likelihoods likelihoods(Trajectory series, Map<String, Double> values, Effort effort, long seed) {
        Map<String, Double> parameters = model.problem().parameters().given(values);
        ScalarCoefficients equation = new ScalarCoefficients(forms, parameters);
        double[] seen = series.values()[0].clone();
        seen[0] = forms.state().initial().evaluate(parameters);
        int[] rows = IntStream.range(0, seen.length)
                .filter(row -> !Double.isNaN(seen[row]))
                .toArray();
        double[] times = series.times();
        double[] stops = model.stops(series, parameters);
        IntFunction<double[]> piecesBefore = n -> StateSpaceModel.pieces(times[rows[n - 1]], times[rows[n]], stops);
        IntFunction<ScalarCoefficients.Normal> near =
                n -> equation.approximation(seen[rows[n - 1]], piecesBefore.apply(n));
        boolean isHopeless = rows.length > 1
                && EvenSample.of(Math.min(50, rows.length - 1), rows.length - 1)
                                .mapToDouble(n -> near.apply(n + 1).squaredScore(seen[rows[n + 1]]))
                                .map(square -> Double.isNaN(square) ? 0 : Math.min(2 * HOPELESS, square))
                                .average()
                                .orElseThrow()
                        > HOPELESS;
        double[] switches = model.switches(series, parameters);
        PathIntegral integral =
                suitsPathIntegral && model.equation().isDiffusion() && !isHopeless ? new PathIntegral(equation) : null;
        CountTransitions counts =
                model.equation().isDiffusion() ? null : new CountTransitions(model.equation(), equation, parameters);
        Likelihoods result = new Likelihoods(new double[seen.length], new double[seen.length]);
        for (int n = 1; n < rows.length; n++) {
            double x = seen[rows[n - 1]];
            double y = seen[rows[n]];
            double[] pieces = piecesBefore.apply(n);
            ScalarCoefficients.Normal normal = near.apply(n);
            double square = normal.squaredScore(y);
            double tolerance = TOLERANCE * (square > 9 ? Math.min(100, square / 9) : 1);
            LogDensity density = LogDensity.UNKNOWN;
            if (y < equation.low || y > equation.high || (counts != null && !counts.mayReach(y - x))) {
                density = LogDensity.IMPOSSIBLE;
            } else if (counts != null && !isHopeless) {
                density = counts.of(x, y, pieces[1] - pieces[0], normal, tolerance / 100);
            } else if (!isHopeless) {
                boolean isSmooth = StateSpaceModel.pieces(times[rows[n - 1]], times[rows[n]], switches).length == 2;
                density = integral != null && isSmooth ? integral.of(x, y, pieces, tolerance) : density;
                density = density.error() < 5 * tolerance
                        ? density
                        : density.orBetter(new BackwardEquation(equation, x, y, pieces).solve(2 * tolerance));
            }
            density = Double.isNaN(density.value()) ? normal.rough(y) : density;
            result.rows()[rows[n]] = Double.isNaN(density.value()) ? Double.NEGATIVE_INFINITY : density.value();
            result.errors()[rows[n]] = density.error();
            if (result.rows()[rows[n]] == Double.NEGATIVE_INFINITY) {
                Arrays.fill(result.rows(), rows[n], seen.length, Double.NEGATIVE_INFINITY);
                break;
            }
        }
        return result;
    }

    /** The predictions come from simulated paths. */
    @Override
    public FilteredPath filtered(Trajectory series, Map<String, Double> values, Effort effort, long seed) {
        return simulation.get().filtered(series, values, effort, seed);
    }

    @Override
    public double[] stepChanges(Trajectory series, Map<String, Double> values, Effort effort, long seed) {
        return simulation.get().stepChanges(series, values, effort, seed);
    }
}
