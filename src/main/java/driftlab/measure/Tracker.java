package driftlab.measure;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.subtract;

import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Routine;
import java.util.Optional;

/**
 * The accumulator of one measure. Its update sees the path at time {@code t}, just after a step of length
 * {@link Step#LENGTH}; at time 0 it runs once with a length of 0.
 */
public interface Tracker {
    /** When updates matter. Outside it they may be skipped, and must change no result. */
    Window window();

    void start(Routine.Builder routine);

    void update(Routine.Builder routine);

    /** The measure of the path so far. */
    Expr value();

    /** The power of the step at which its bias shrinks, however good the scheme; 0 if it does not. */
    default double weakOrder() {
        return Double.POSITIVE_INFINITY;
    }

    /** What a reader of its values must know, to follow the measure's name. */
    default Optional<String> caveat() {
        return Optional.empty();
    }

    static Tracker of(Call call, Watch watch) {
        Expr e = call.argument(0);
        Window span = new Window(
                call.option("from").orElse(ZERO), call.option("until").orElse(watch.end()));
        return switch (call.form()) {
            case LAST -> new ValueAt(watch, watch.end(), e);
            case AT -> new ValueAt(watch, e, call.argument(1));
            case TIME_AVERAGE -> new TimeAverage(watch, span, e);
            case MAXIMUM -> new Extreme(watch, span, e, 1);
            case MINIMUM -> new Extreme(watch, span, e, -1);
            case FIRST_TIME -> new FirstTime(watch, span, e);
            case CROSSINGS -> new Crossings(watch, span, subtract(e, call.argument(1)));
            case SETTLING_TIME ->
                new SettlingTime(watch, span, e, call.option("factor").orElse(number(3)));
            default -> throw new IllegalArgumentException(call + " is no measure");
        };
    }
}
