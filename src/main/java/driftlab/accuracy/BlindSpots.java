package driftlab.accuracy;

import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.log;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.square;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.symbol;

import driftlab.experiment.Column;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.results.Accuracy;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A condition or a count may be equally wrong at every step that is tried, as when each of them makes an oscillation grow
 * past a level. So where the reruns change it on no path, the spread over time of its states must be right too.
 */
record BlindSpots(List<String> states, int firstRow) {
    static final Tolerance ROUGHLY = new Tolerance(3, 0.03);

    /** The columns that a rerun needs for that, from {@code firstRow} on. */
    List<Column> columns() {
        return states.stream()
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

    /** The estimator of a state that casts doubt on a result, if any does. */
    static Optional<BiasEstimator> doubting(BiasEstimator result, List<BiasEstimator> ofStates) {
        return ofStates.stream()
                .filter(state -> state.verdict() == Accuracy.Verdict.LARGE && result.isUnchanged())
                .filter(state -> !Collections.disjoint(
                        state.estimate.convergence().thresholded(),
                        result.estimate.convergence().thresholded()))
                .findFirst();
    }
}
