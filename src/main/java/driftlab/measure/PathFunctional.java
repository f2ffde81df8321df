package driftlab.measure;

import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.subtract;

import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Routine;
import driftlab.path.PathSegment;
import java.util.Optional;

/**
 * The accumulator of one measure. Its update sees the path at time {@code t}, just after a step of length
 * {@link Step#LENGTH}; at the start, and after an event, it runs with a length of 0.
 */
public interface PathFunctional {
    /** When updates matter. Outside it they may be skipped, and must change no result. */
    TimeWindow window();

    void start(Routine.Builder routine);

    void update(Routine.Builder routine);

    /** The measure of the path so far. */
    Expr value();

    /** The power of the step at which its bias shrinks, however good the scheme; 0 if it does not. */
    default double weakOrder() {
        return Double.POSITIVE_INFINITY;
    }

    /** False once the rest of the path cannot change it. */
    default Expr isOpen() {
        return Exprs.ONE;
    }

    /** How far the path is from changing it, where that is no comparison in its argument. */
    default Optional<Expr> distance() {
        return Optional.empty();
    }

    /** What a reader of its values must know, to follow the measure's name. */
    default Optional<String> caveat() {
        return Optional.empty();
    }

    static PathFunctional of(Call call, PathSegment segment, TimeWindow run) {
        Expr end = run.until();
        Expr e = call.argument(0);
        TimeWindow span = new TimeWindow(
                call.option("from").orElse(run.from()),
                call.option("until").orElse(end),
                call.option("from").orElse(run.from()).equals(run.from()));
        Expr otherwise = call.option("otherwise").orElse(Exprs.MISSING);
        return switch (call.form()) {
            case LAST -> new ValueAt(segment, end, e);
            case AT -> new ValueAt(segment, e, call.argument(1));
            case TIME_AVERAGE -> new TimeAverage(segment, span, e);
            case MAXIMUM -> new RunningExtremum(segment, span, e, 1);
            case MINIMUM -> new RunningExtremum(segment, span, e, -1);
            case FIRST_TIME ->
                call.option("lasting")
                        .filter(time -> !time.is(0))
                        .<PathFunctional>map(time -> new ParisianTime(segment, span, e, time, otherwise))
                        .orElseGet(() -> new FirstPassageTime(segment, span, e, otherwise));
            case CROSSINGS -> new Crossings(segment, span, subtract(e, call.argument(1)));
            case SETTLING_TIME ->
                new SettlingTime(segment, span, e, call.option("factor").orElse(number(3)), otherwise);
            case MEAN,
                    VARIANCE,
                    SD,
                    SE,
                    COUNT,
                    QUANTILE,
                    STEP_ERROR,
                    EQUILIBRIUM,
                    STATIONARY_MEAN,
                    STATIONARY_VARIANCE,
                    STATIONARY_QUANTILE,
                    STATIONARY_DENSITY,
                    EXPECTED,
                    MEAN_FIRST_TIME,
                    GROWTH_RATE,
                    SIGN_CHANGE,
                    SIGN_CHANGES,
                    LEADING_EIGENVALUE,
                    LINEAR_NOISE_VARIANCE,
                    FIRINGS,
                    DELAYED,
                    DERIVATIVE,
                    FIRST_ORDER,
                    TOTAL_ORDER -> throw new IllegalArgumentException(call + " is no measure");
        };
    }
}
