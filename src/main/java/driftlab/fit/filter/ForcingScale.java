package driftlab.fit.filter;

import driftlab.analysis.Forcing;
import driftlab.analysis.ForcingRates;
import driftlab.data.SampleValues;
import driftlab.equation.Equation;
import driftlab.expr.Expr;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** How long a step may be before it could pass over a pulse or a wave in the time, which no comparison of steps would then see. */
public final class ForcingScale {
    private static final int SAMPLES = 15;

    private final List<Expr> rates;

    ForcingScale(Equation equation) {
        rates = new ForcingRates(new Forcing(equation, List.of()))
                .all()
                .filter(rate -> !rate.isDrawn() && !rate.dependsOn(equation.names()))
                .distinct()
                .toList();
    }

    /** Infinite if there is no such term. */
    double along(Trajectory series, Map<String, Double> parameters) {
        return 1
                / rates.stream()
                        .map(rate -> AffineForm.inTime(rate, parameters))
                        .mapToDouble(rate -> new SampleValues(IntStream.range(0, SAMPLES)
                                        .mapToDouble(n -> rate.applyAsDouble(series.start()
                                                + (n + 0.37) / SAMPLES * (series.end() - series.start())))
                                        .filter(Double::isFinite)
                                        .toArray())
                                .quantile(0.5))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
    }
}
