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
import driftlab.expr.Singularity;
import driftlab.expr.Smoothness;
import driftlab.expr.Unary;
import driftlab.step.Step;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The greatest value of {@code sign * quantity} within the last step. Where the quantity is affine in one state, or in several unbounded ones, it
 * is drawn from the law of a Brownian bridge's maximum (Asmussen, Glynn and Pitman 1995). Any other function of one noisy state is read at
 * that state's two extremes, which is exact if it is monotone or convex. The rest is read at the end and at each
 * {@link InteriorValue}, since a bridge could carry it to values that it cannot take.
 */
public record BridgeMaximum(PathSegment segment, Expr quantity, double sign) {
    /** Returns it, given its present value, which is returned if nothing more is known. */
    public Expr value(Routine.Builder routine, Expr now) {
        Expr peak = segment.soleState(quantity)
                .map(state -> routine.let(drawn(routine, state, "")))
                .or(() -> Optional.of(quantity).filter(segment::isFreeSum).map(sum -> routine.let(unbounded(routine))))
                .or(() -> segment.soleNoisyState(quantity).map(state -> atExtremes(routine, state, now)))
                .orElse(now);
        for (InteriorValue interior : segment.interior(routine, multiply(sign, quantity), "value")) {
            peak = routine.let(choose(and(interior.happened(), less(peak, interior.value())), interior.value(), peak));
        }
        return peak;
    }

    /** The power of the step at which its bias shrinks. */
    public double weakOrder() {
        if (segment.soleState(quantity).isPresent() || segment.isFreeSum(quantity)) {
            return 1;
        }
        boolean bridged = segment.soleNoisyState(quantity)
                .filter(state -> !Smoothness.mayJump(quantity, List.of(state.name()))
                        && !hasPeakAtKink(quantity, sign, state.name()))
                .isPresent();
        return !segment.diffuses(quantity) ? 2 : bridged ? 1 : 0.5;
    }

    /** Whether it may be greatest at a corner, which the extremes of a step would miss by the root of its length. */
    private static boolean hasPeakAtKink(Expr e, double sign, String state) {
        if (!e.dependsOn(state)) {
            return false;
        }
        if (e instanceof Unary unary && unary.op() == Unary.Op.ABS && sign > 0) {
            return hasPeakAtKink(unary.operand(), 0, state);
        }
        if (e instanceof Binary both && both.op() == (sign > 0 ? Binary.Op.MAX : Binary.Op.MIN) && sign != 0) {
            return hasPeakAtKink(both.left(), sign, state) || hasPeakAtKink(both.right(), sign, state);
        }
        return Singularity.has(e, Singularity.Type.KINK)
                || e.children().stream().anyMatch(child -> hasPeakAtKink(child, 0, state));
    }

    private Expr atExtremes(Routine.Builder routine, StateVariable state, Expr now) {
        Expr best = now;
        for (double direction : new double[] {1, -1}) {
            Expr extreme = routine.let(multiply(
                    direction,
                    new BridgeMaximum(segment, state.symbol(), direction).drawn(routine, state, " " + direction)));
            Expr there = routine.let(segment.underflow().observed(valueOn(state, extreme)));
            // A state that is kept from underflow has lost its logarithm here.
            Expr counts =
                    segment.underflow().states().contains(state.name()) ? less(Exprs.number(1e-100), extreme) : ONE;
            best = routine.let(choose(and(and(PathSegment.HAS_STEPPED, counts), less(best, there)), there, best));
        }
        return best;
    }

    /** The higher end of the step, and how far the bridge went beyond it. */
    private record Peak(Expr higher, Expr beyond) {}

    private Peak peak(Routine.Builder routine, String role) {
        Endpoints ends = segment.endpoints(routine, multiply(sign, quantity), "value" + role);
        Expr spread = multiply(segment.varianceOverStep(routine, quantity, "peak" + role), multiply(2, Step.LENGTH));
        Expr gap = routine.let(abs(subtract(ends.now(), ends.before())));
        Expr chance = PathSegment.excursion(multiply(-sign, quantity), sign > 0, segment.equation());
        return new Peak(
                routine.let(Exprs.atLeast(ends.before(), ends.now())),
                routine.let(multiply(0.5, subtract(sqrt(add(square(gap), multiply(spread, chance))), gap))));
    }

    private Expr unbounded(Routine.Builder routine) {
        Peak peak = peak(routine, "");
        return add(peak.higher, peak.beyond);
    }

    private Expr drawn(Routine.Builder routine, StateVariable state, String role) {
        Peak peak = peak(routine, role);
        Expr higher = peak.higher;
        Expr beyond = peak.beyond;
        Expr ceiling = Exprs.binary(Binary.Op.MAX, valueOn(state, state.low()), valueOn(state, state.high()));
        Expr reflects = segment.bounds()
                .isReflecting(state, bound -> Exprs.binary(Binary.Op.EQUAL, valueOn(state, bound), ceiling));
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
