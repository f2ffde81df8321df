package driftlab.path;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.square;
import static driftlab.expr.Exprs.subtract;

import driftlab.equation.StateVariable;
import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Routine;
import driftlab.step.Step;
import java.util.Map;

/**
 * The greatest value of {@code sign * quantity} within the last step. Where the quantity is a state, or affine in one, it
 * is drawn from the law of a Brownian bridge's maximum (Asmussen, Glynn and Pitman 1995). Any other is read at the end
 * and at each {@link InteriorValue}, since a bridge could carry it to values that it cannot take.
 */
public record BridgeMaximum(PathSegment segment, Expr quantity, double sign) {
    /** Returns it, given its present value, which is returned if nothing more is known. */
    public Expr value(Routine.Builder routine, Expr now) {
        Expr peak = segment.soleState(quantity)
                .map(state -> routine.let(drawn(routine, state)))
                .orElse(now);
        for (InteriorValue interior : segment.interior(routine, multiply(sign, quantity), "value")) {
            peak = routine.let(choose(and(interior.happened(), less(peak, interior.value())), interior.value(), peak));
        }
        return peak;
    }

    /** The power of the step at which its bias shrinks. */
    public double weakOrder() {
        return segment.soleState(quantity).isPresent() ? 1 : segment.diffuses(quantity) ? 0.5 : 2;
    }

    private Expr drawn(Routine.Builder routine, StateVariable state) {
        Endpoints ends = segment.endpoints(routine, multiply(sign, quantity), "value");
        Expr spread = multiply(segment.varianceOverStep(routine, quantity, "peak"), multiply(2, Step.LENGTH));
        Expr gap = routine.let(abs(subtract(ends.now(), ends.before())));
        Expr higher = routine.let(Exprs.atLeast(ends.before(), ends.now()));
        Expr ceiling = Exprs.binary(Binary.Op.MAX, valueOn(state, state.low()), valueOn(state, state.high()));
        Expr reflects = segment.bounds()
                .isReflecting(state, bound -> Exprs.binary(Binary.Op.EQUAL, valueOn(state, bound), ceiling));
        Expr chance = PathSegment.excursion(sign > 0);
        Expr beyond = routine.let(multiply(0.5, subtract(sqrt(add(square(gap), multiply(spread, chance))), gap)));
        if (ceiling.is(Double.POSITIVE_INFINITY)) {
            return add(higher, beyond);
        }
        // Towards a bound that paths do not reach, the excursion shrinks smoothly, so that the peak stays inside.
        Expr held = choose(reflects, beyond, divide(beyond, add(ONE, divide(beyond, abs(subtract(ceiling, higher))))));
        return choose(less(ZERO, beyond), Exprs.atMost(ceiling, add(higher, held)), higher);
    }

    private Expr valueOn(StateVariable state, Expr bound) {
        return segment.duringStep(multiply(sign, quantity)).substitute(Map.of(state.name(), bound));
    }
}
