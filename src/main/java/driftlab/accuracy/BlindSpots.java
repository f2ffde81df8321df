package driftlab.accuracy;

import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.log;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.square;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.symbol;

import driftlab.analysis.BoundaryClass;
import driftlab.equation.Equation;
import driftlab.experiment.Column;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Call;
import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.expr.Valuation;
import driftlab.results.Accuracy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A result may be equally wrong at every step that is tried, so the reruns also follow the spread over time of some states.
 *
 * <ul>
 *   <li>Each step may make an oscillation grow past a level. So where the reruns change a condition or a count on no path, the spread
 *       of its states must be right too.
 *   <li>A scheme that keeps domains does not explode where a step is far too long. Its states collapse onto their bounds instead, at
 *       every such step alike. So no result counts as checked while the spread of a state that it keeps is grossly wrong.
 * </ul>
 */
record BlindSpots(List<String> thresholded, List<String> kept, int firstRow) {
    private static final Tolerance ROUGHLY = new Tolerance(3, 0.03);

    /** A collapse changes the logarithm of a spread by about log 2 or more at each halving of the step. This is half of that. */
    private static final double GROSS = 0.35;

    private static final int MOST_KEPT = 6;

    /** {@code start} holds the parameters and the initial states of a typical point. */
    static BlindSpots of(SdeProblem problem, List<String> thresholded, Map<String, Double> start) {
        Equation equation = problem.equation();
        Valuation typical = Equation.typical(start);
        Map<String, Double> rates = new LinkedHashMap<>();
        for (int i = 0; i < equation.size() && problem.scheme().scheme().keepsDomains(); i++) {
            String state = equation.names().get(i);
            Expr drift = equation.drift().get(i);
            if (problem.dynamics().boundaries().get(i).has(BoundaryClass.SMOOTH::equals)
                    && problem.sized().stream()
                            .allMatch(model -> model.equation().names().contains(state))) {
                Expr slope = Derivative.partial(drift, symbol(state));
                // A linear equation of its own is solved exactly, at any step.
                if (!slope.is(0) && (equation.names().holdsOtherThan(state, drift) || slope.dependsOn(state))) {
                    rates.put(state, Math.abs(slope.evaluate(typical)));
                }
            }
        }
        List<String> fastest = rates.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(MOST_KEPT)
                .map(Map.Entry::getKey)
                .toList();
        return new BlindSpots(thresholded, fastest, problem.columns().size());
    }

    private List<String> states() {
        return Stream.concat(thresholded.stream(), kept.stream()).distinct().toList();
    }

    /** The columns that a rerun needs for that, from {@code firstRow} on. */
    List<Column> columns() {
        return states().stream()
                .map(state -> {
                    Expr meanSquare = Call.of(Form.TIME_AVERAGE, square(symbol(state)));
                    Expr variance = subtract(meanSquare, square(Call.of(Form.TIME_AVERAGE, symbol(state))));
                    // The floor lies above the rounding of that difference.
                    return Column.unlisted(
                            "spread of " + state,
                            log(add(add(abs(variance), multiply(1e-8, meanSquare)), number(1e-300))));
                })
                .toList();
    }

    /** One for each state. The logarithm makes their errors relative. */
    List<BiasEstimator> estimators(boolean random) {
        List<String> states = states();
        return IntStream.range(0, states.size())
                .mapToObj(n -> {
                    Score score = Score.ofMean(firstRow + n, 0, 2);
                    Convergence convergence = new Convergence(1, 0.4, 0, false, Set.of(states.get(n)));
                    return new BiasEstimator(
                            new Estimate(
                                    Accuracy.Label.of(states.get(n), "spread over time"),
                                    1,
                                    0,
                                    1,
                                    0,
                                    convergence,
                                    point -> score),
                            ROUGHLY,
                            Double.POSITIVE_INFINITY,
                            random);
                })
                .toList();
    }

    /** Whether coarser reruns leave a state in doubt, so that finer ones are needed. */
    boolean needsFinerSteps(BiasEstimator state) {
        return collapses(state)
                || (thresholded.contains(name(state))
                        && !(state.bias().least() <= state.allowed()
                                && Double.isFinite(state.bias().most())));
    }

    /** The estimator of a state that casts doubt on a result, if any does. */
    Optional<BiasEstimator> doubting(BiasEstimator result, List<BiasEstimator> ofStates) {
        return ofStates.stream()
                .filter(state -> result.verdict() != Accuracy.Verdict.LARGE)
                .filter(state -> collapses(state)
                        || (state.verdict() == Accuracy.Verdict.LARGE
                                && result.isUnchanged()
                                && result.estimate.convergence().thresholded().contains(name(state))))
                .findFirst();
    }

    private boolean collapses(BiasEstimator state) {
        return kept.contains(name(state)) && state.leastChange() > GROSS;
    }

    private static String name(BiasEstimator state) {
        return state.estimate.label().quantity();
    }
}
