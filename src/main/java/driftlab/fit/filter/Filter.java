package driftlab.fit.filter;

import driftlab.equation.Equation;
import driftlab.fit.ObservationLaw;
import java.util.Map;
import java.util.Optional;

/** Computes the likelihood of a series, row by row and each given those before. Threads may share one. */
public sealed interface Filter permits KalmanFilter, ParticleFilter, TransitionFilter {
    enum Method {
        TRANSITION_DENSITY("transition density"),
        MASTER_EQUATION("master equation"),
        KALMAN("Kalman filter"),
        TRAJECTORY("deterministic trajectory"),
        PARTICLES("particle filter");

        private final String words;

        Method(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    /**
     * How much work a filter that simulates may do.
     *
     * @param isRough whether a run that is plainly hopeless may end early
     */
    record Effort(int particles, double step, boolean isRough) {}

    /**
     * The log-likelihood of each row, given those before it.
     *
     * @param rows minus infinity for a row that is impossible, and 0 for one in which nothing is seen
     * @param errors the numerical error of each; empty if there is none to speak of
     */
    record Likelihoods(double[] rows, double[] errors) {}

    /** The best that suits a model. Empty if a state that moves continuously is seen exactly, and has no known density. */
    static Optional<Filter> of(StateSpaceModel model) {
        Equation equation = model.equation();
        boolean needsDensity = model.sensors().stream()
                .anyMatch(sensor -> sensor.law() == ObservationLaw.EXACT
                        && !equation.isDiscrete(equation.names().indexOf(sensor.name())));
        return KalmanFilter.of(model)
                .map(Filter.class::cast)
                .or(() -> TransitionFilter.of(model))
                .or(() -> needsDensity ? Optional.empty() : Optional.of(new ParticleFilter(model)));
    }

    Method method();

    /** {@code values} are those of the free parameters and the series' constants. */
    Likelihoods likelihoods(Trajectory series, Map<String, Double> values, Effort effort, long seed);

    FilteredPath filtered(Trajectory series, Map<String, Double> values, Effort effort, long seed);

    /** For each row, how much its log-likelihood changes when the step is halved on the same noise. */
    default double[] stepChanges(Trajectory series, Map<String, Double> values, Effort effort, long seed) {
        return new double[series.size()];
    }
}
