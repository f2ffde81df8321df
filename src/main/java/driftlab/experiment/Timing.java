package driftlab.experiment;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.measure.TimeWindow;
import driftlab.source.Limit;
import driftlab.support.Decimals;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The times of a simulation, as expressions of the parameters.
 *
 * @param step missing until a pilot has chosen it, if the script gave none; infinite where none is needed
 * @param stops the fixed times that measures name, and those at which the equation or a measure switches
 * @param switches functions of the time too, at whose zeros they also switch
 * @param every the spacing of the records; infinite if nothing is recorded
 * @param jumps about how many random events a path has, and steps of its own
 */
public record Timing(
        Expr until,
        Expr step,
        List<Expr> stops,
        List<Expr> switches,
        double every,
        double start,
        double jumps,
        StepControl control)
        implements Serializable {

    /** Whether paths go from event to event, with no step and no bias. */
    public boolean isExact() {
        return step.is(Double.POSITIVE_INFINITY);
    }

    public TimeWindow span() {
        return new TimeWindow(Exprs.number(start), until, true);
    }

    public Expr duration() {
        return Exprs.subtract(until, Exprs.number(start));
    }

    /** A path that would have too many jumps fails early. */
    public double jumpsRun() {
        return jumps <= (double) Limit.JUMPS_AHEAD.value() ? jumps : 1e6;
    }

    public Timing withJumps(double estimate) {
        return new Timing(until, step, stops, switches, every, start, estimate, control);
    }

    public Timing withControl(StepControl other) {
        return new Timing(until, step, stops, switches, every, start, jumps, other);
    }

    public boolean isAdaptive() {
        return !control.isNone();
    }

    public boolean hasStep() {
        return !step.equals(Exprs.MISSING);
    }

    public Timing withStep(Expr chosen) {
        return new Timing(until, chosen, stops, switches, every, start, jumps, control);
    }

    /** With every step so many times as long. */
    public Timing scaled(double factor) {
        return withStep(Exprs.multiply(factor, step))
                .withControl(control.isDeclared() ? control.scaled(factor) : control);
    }

    /** How many times are recorded up to an end time. */
    public double recordCount(double end) {
        return Double.isInfinite(every) ? 0 : Math.floor((end - start) / every + 1e-9) + 1;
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
                                .add(Decimals.asWritten(start))
                                .doubleValue()))
                .toArray();
    }
}
