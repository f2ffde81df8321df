package driftlab.analysis;

import driftlab.equation.Equation;
import driftlab.expr.Valuation;
import driftlab.support.EvenSample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A coefficient that has no finite value at the initial state and the time 0.
 *
 * @param coefficient as "noise of x"
 */
public record SingularStart(String coefficient, double value, int point) {
    private static final int MOST_POINTS = 200;

    /** Looks at each point, or at an even sample of many. Draws are taken near their medians. */
    public static Optional<SingularStart> find(
            Dynamics dynamics, int[] points, IntFunction<Map<String, Double>> parameters) {
        return EvenSample.of(
                        Math.min(
                                points.length,
                                Math.max(
                                        2,
                                        MOST_POINTS
                                                / Math.max(
                                                        1, dynamics.equation().size() / 8))),
                        points.length)
                .map(n -> points[n])
                .boxed()
                .flatMap(point -> at(dynamics, point, parameters.apply(point)))
                .findFirst();
    }

    public String text(String place) {
        return "The " + coefficient + (Double.isNaN(value) ? " has no value" : " is infinite") + " at the start, t = 0"
                + place
                + ", so a step that reads it there fails. Keep it finite, as with max(t, 1e-6) in place of t, or start the state elsewhere";
    }

    private static Stream<SingularStart> at(Dynamics dynamics, int point, Map<String, Double> parameters) {
        Equation equation = dynamics.equation();
        Valuation start = Equation.typical(equation.start(parameters));
        List<SingularStart> found = new ArrayList<>();
        for (int i = 0; i < equation.size(); i++) {
            String state = equation.states().get(i).name();
            // The schemes limit a drift that is infinite on a bound.
            if (!dynamics.boundaries().get(i).has(BoundaryClass::hasInfiniteDrift)) {
                found.add(new SingularStart(
                        "drift of " + state, equation.drift().get(i).evaluate(start), point));
            }
            equation.diffusion()
                    .row(i)
                    .values()
                    .forEach(g -> found.add(new SingularStart("noise of " + state, g.evaluate(start), point)));
        }
        // A drift often holds the noise, which is then the cause.
        return found.stream()
                .filter(each -> !Double.isFinite(each.value))
                .sorted(Comparator.comparing(each -> !each.coefficient.startsWith("noise")));
    }
}
