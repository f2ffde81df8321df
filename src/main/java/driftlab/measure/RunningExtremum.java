package driftlab.measure;

import static driftlab.expr.Exprs.MINUS_INFINITY;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.multiply;

import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.path.PathSegment;
import java.util.Optional;

/** {@code maximum(e)} (sign 1) and {@code minimum(e)} (sign -1). */
record RunningExtremum(PathSegment segment, TimeWindow window, Expr quantity, double sign) implements PathFunctional {
    @Override
    public void start(Routine.Builder routine) {
        routine.set(segment.kept("best"), MINUS_INFINITY);
        if (segment.mayJumpAtFixedTimes()) {
            routine.set(segment.kept("earlier"), MINUS_INFINITY);
        }
    }

    @Override
    public void update(Routine.Builder routine) {
        Slot best = segment.kept("best");
        Expr now = segment.now(routine, multiply(sign, quantity));
        if (segment.mayJumpAtFixedTimes()) {
            // The present value is kept apart from the earlier ones, as an event may yet replace it.
            Slot earlier = segment.kept("earlier");
            Expr within = segment.maximum(quantity, sign)
                    .value(routine, segment.justBefore(routine, multiply(sign, quantity)));
            Expr passed = choose(window.holdsLastStep(), Exprs.binary(Binary.Op.MAX, best, within), best);
            routine.set(earlier, choose(PathSegment.HAS_STEPPED, passed, earlier));
            routine.set(best, choose(window.holdsNow(), Exprs.binary(Binary.Op.MAX, earlier, now), best));
            return;
        }
        Expr peak = segment.maximum(quantity, sign).value(routine, now);
        peak = peak.equals(now) ? now : choose(window.holdsLastStep(), Exprs.atLeast(peak, now), now);
        routine.set(best, choose(window.holdsNow(), Exprs.binary(Binary.Op.MAX, best, peak), best));
    }

    @Override
    public Expr value() {
        return multiply(sign, segment.kept("best"));
    }

    @Override
    public Optional<Expr> distance() {
        return Optional.of(Exprs.subtract(value(), quantity)).filter(gap -> weakOrder() < 1);
    }

    @Override
    public double weakOrder() {
        return segment.maximum(quantity, sign).weakOrder();
    }
}
