package driftlab.experiment;

import driftlab.equation.Equation;
import driftlab.equation.Event;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import driftlab.expr.Valuation;
import driftlab.source.Limit;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** A rough count of the random events of one path, from the rates along the path of the mean-field equations. */
public final class JumpCount {
    private static final String LANGEVIN =
            " At large counts a diffusion is close and far faster: leave law: 'poisson' off the noise of the fast transitions.";
    private static final int MOST_EVALUATIONS = 200_000;

    private JumpCount() {}

    /** What to say before a run whose events would take long. */
    public static Optional<String> forecast(Job job) {
        double events = 0;
        double nanoseconds = 0;
        for (SdeProblem problem : job.problems()) {
            double perPath = problem.timing().jumps();
            if (perPath != problem.timing().jumpsRun()) {
                return Optional.of((perPath < 1e18
                                ? "Exact jumps would take long: each path has about "
                                        + Prose.grouped((long) Decimals.round(perPath, 1)) + " events"
                                : "The rates of the events seem to grow without limit")
                        + ". A path that would need more than " + Prose.grouped(Limit.JUMPS_AHEAD.value()) + " fails."
                        + LANGEVIN);
            }
            List<Event> all = problem.equation().events();
            double own = perPath * (double) Arrays.stream(problem.paths()).sum();
            events += own;
            nanoseconds += own
                    * (problem.timing().isExact()
                            ? all.stream().allMatch(Event::isTransition) ? Math.min(80, 2.5 + all.size() / 2.0) : 80
                            : 300);
        }
        return nanoseconds < 60e9
                ? Optional.empty()
                : Optional.of("Exact jumps would take long: about " + Prose.grouped((long) Decimals.round(events, 1))
                        + " events in all, or roughly "
                        + Prose.count(Math.round(Decimals.round(nanoseconds / 60e9, 1)), "minute") + " on one core."
                        + LANGEVIN);
    }

    /** It is infinite where those equations blow up. */
    static double perPath(Equation equation, Map<String, Double> parameters, double duration) {
        List<Event> random = equation.events().stream()
                .filter(event -> event.rate().isPresent())
                .toList();
        if (random.isEmpty()) {
            return 0;
        }
        int steps = Math.max(20, Math.min(2000, MOST_EVALUATIONS / (random.size() + equation.size())));
        double step = duration / steps;
        Map<String, Double> values = equation.start(parameters);
        double count = 0;
        for (int n = 0; n < steps && Double.isFinite(count); n++) {
            values.put(Symbol.TIME.name(), equation.startTime() + (n + 0.5) * step);
            Valuation here = Equation.typical(values);
            double[] gains = new double[equation.size()];
            double[] losses = new double[equation.size()];
            IntStream.range(0, gains.length)
                    .forEach(i -> add(equation.drift().get(i).evaluate(here), i, gains, losses));
            double most = Arrays.stream(gains).sum() * step + total(equation, values);
            for (Event event : random) {
                double rate = event.rate().orElseThrow().evaluate(here);
                count += rate > 0 ? rate * step : 0;
                most += rate > 0
                        ? rate
                                * step
                                * Math.max(
                                        0,
                                        event.stoichiometry()
                                                .values()
                                                .mapToDouble(size -> size.evaluate(here))
                                                .sum())
                        : 0;
                event.stoichiometry()
                        .entries()
                        .forEach(size ->
                                add(rate > 0 ? rate * size.value().evaluate(here) : 0, size.index(), gains, losses));
            }
            for (int i = 0; i < gains.length; i++) {
                // Patankar's (1980) step keeps a count positive, however stiff its losses.
                double x = Objects.requireNonNull(values.get(equation.names().get(i)));
                double next =
                        x > 0 ? (x + step * gains[i]) / (1 + step * losses[i] / x) : x + step * (gains[i] - losses[i]);
                values.put(
                        equation.names().get(i),
                        equation.states().get(i).nearest(Exprs.number(next)).evaluate(here));
            }
            // That step does not conserve, and along a fast chain it would make mass without end.
            double excess = total(equation, values) / most;
            if (excess > 1 && most > 0) {
                equation.names().forEach(name -> values.computeIfPresent(name, (key, x) -> x > 0 ? x / excess : x));
            }
        }
        return count;
    }

    private static double total(Equation equation, Map<String, Double> values) {
        return equation.names().stream()
                .mapToDouble(name -> Math.max(0, values.getOrDefault(name, 0.0)))
                .sum();
    }

    private static void add(double change, int state, double[] gains, double[] losses) {
        (change > 0 ? gains : losses)[state] += Double.isNaN(change) ? 0 : Math.abs(change);
    }
}
