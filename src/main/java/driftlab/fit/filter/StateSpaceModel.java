package driftlab.fit.filter;

import driftlab.ensemble.TimeGrid;
import driftlab.equation.Equation;
import driftlab.experiment.ParametrisedProblem;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.StepControl;
import driftlab.experiment.Timing;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.fit.ObservationLaw;
import driftlab.support.Sorted;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model, and how it is observed. */
public record StateSpaceModel(ParametrisedProblem planned, List<Sensor> sensors, ForcingScale forcing) {
    private static final int MOST_HIDDEN_SHOWN = 6;
    private static final int MOST_PIECES_PER_ROW = 2000;

    /** One observed quantity. Its expressions hold states, parameters and the time. */
    public record Sensor(String name, ObservationLaw law, Expr mean, Expr spread) {}

    public StateSpaceModel(ParametrisedProblem planned, List<Sensor> sensors) {
        this(planned, sensors, new ForcingScale(planned.problem().equation()));
    }

    public SdeProblem problem() {
        return planned.problem();
    }

    public Equation equation() {
        return problem().equation();
    }

    /** What the reports follow: the observed quantities, and then the first hidden states. */
    public Map<String, Expr> followed() {
        Map<String, Expr> followed = new LinkedHashMap<>();
        sensors.forEach(sensor -> followed.put(
                sensor.name + (followed.containsKey(sensor.name) ? " (" + (followed.size() + 1) + ")" : ""),
                sensor.mean));
        equation().states().stream()
                .filter(state -> !state.isOfHistory() && !followed.containsKey(state.name()))
                .limit(MOST_HIDDEN_SHOWN)
                .forEach(state -> followed.put(state.name(), state.symbol()));
        return followed;
    }

    /** Whether a parameter bears on what is seen, as far as the formulas tell. */
    public boolean uses(String parameter) {
        UnaryOperator<Expr> inlining = problem().parameters().inlining();
        return Stream.concat(
                        problem().expressions(),
                        equation().states().stream().flatMap(state -> Stream.of(state.low(), state.high())))
                .anyMatch(e -> inlining.apply(e).dependsOn(parameter));
    }

    /** The times of a run along a series, whose steps end at its rows. */
    Timing timing(Trajectory series, double longest, Map<String, Double> values) {
        double step =
                Math.min(longest, forcingScale(series, problem().parameters().given(values)));
        Timing own = problem().timing();
        double end = Math.max(series.end(), Math.nextUp(series.start()));
        return new Timing(
                Exprs.number(end),
                own.isExact() ? own.step() : Exprs.number(step),
                Stream.concat(
                                own.stops().stream(),
                                Arrays.stream(series.times()).mapToObj(Exprs::number))
                        .toList(),
                own.switches(),
                Double.POSITIVE_INFINITY,
                series.start(),
                own.jumps(),
                StepControl.NONE);
    }

    private double forcingScale(Trajectory series, Map<String, Double> parameters) {
        return Math.max(
                forcing.along(series, parameters),
                (series.end() - series.start()) / series.size() / MOST_PIECES_PER_ROW);
    }

    /** The rising times at which a solver must stop: the switches, and within long gaps enough others to notice a pulse. */
    double[] stops(Trajectory series, Map<String, Double> parameters) {
        double scale = 2 * forcingScale(series, parameters);
        double[] cuts = IntStream.range(0, Double.isFinite(scale) ? series.size() : 0)
                .boxed()
                .flatMapToDouble(row -> {
                    double from = row == 0 ? series.start() : series.times()[row - 1];
                    int parts = (int) Math.ceil((series.times()[row] - from) / scale);
                    return IntStream.range(1, parts).mapToDouble(n -> from + (series.times()[row] - from) * n / parts);
                })
                .toArray();
        return Sorted.merged(cuts, switches(series, parameters));
    }

    double[] switches(Trajectory series, Map<String, Double> parameters) {
        Timing own = problem().timing();
        TimeGrid.Key key = new TimeGrid.Key(
                series.start(),
                series.end(),
                1,
                List.of(),
                own.switches().stream().map(e -> e.bind(parameters)).toList(),
                StepControl.NONE);
        return Sorted.merged(
                own.stops().stream().mapToDouble(e -> e.evaluate(parameters)).toArray(),
                own.switches().isEmpty() ? new double[0] : key.switchTimes().orElse(new double[0]));
    }

    /** Two times, and the switches between them. */
    static double[] pieces(double from, double until, double[] switches) {
        double near = 1e-9 * (until - from);
        int first = switches.length == 0 ? 0 : Sorted.floor(switches, from);
        int last = first;
        while (last < switches.length && switches[last] < until - near) {
            last++;
        }
        return first == last
                ? new double[] {from, until}
                : DoubleStream.concat(
                                DoubleStream.of(from),
                                DoubleStream.concat(
                                        Arrays.stream(switches, first, last).filter(time -> time > from + near),
                                        DoubleStream.of(until)))
                        .toArray();
    }
}
