package driftlab.experiment;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.support.Decimals;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The times of a simulation, as expressions of the parameters.
 *
 * @param step missing until a pilot has chosen it, if the script gave none
 * @param stops the fixed times that measures name, and those at which the equation or a measure switches
 * @param switches functions of the time too, at whose zeros they also switch
 * @param every the spacing of the records; infinite if nothing is recorded
 */
public record Timing(Expr until, Expr step, List<Expr> stops, List<Expr> switches, double every)
        implements Serializable {

    public boolean hasStep() {
        return !step.equals(Exprs.MISSING);
    }

    public Timing withStep(Expr chosen) {
        return new Timing(until, chosen, stops, switches, every);
    }

    /** How many times are recorded up to an end time. */
    public double recordCount(double end) {
        return Double.isInfinite(every) ? 0 : Math.floor(end / every + 1e-9) + 1;
    }

    /** How many times are recorded at a point. */
    public double recordCount(Map<String, Double> parameters) {
        return recordCount(until.evaluate(parameters));
    }

    /** The recorded times, multiplied in decimal so that three tenths is 0.3. */
    public double[] recordTimes(double end) {
        return IntStream.range(0, (int) recordCount(end))
                .mapToDouble(n -> Math.min(
                        end,
                        Decimals.asWritten(every)
                                .multiply(BigDecimal.valueOf(n))
                                .doubleValue()))
                .toArray();
    }
}
