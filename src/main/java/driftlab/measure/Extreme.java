package driftlab.measure;

import static driftlab.expr.Exprs.MINUS_INFINITY;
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

import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import driftlab.model.Calculus;
import driftlab.model.Variable;
import driftlab.scheme.Step;
import java.util.Map;

/**
 * {@code maximum(e)} (sign 1) and {@code minimum(e)} (sign -1). Where e is a state, or affine in one, the peak between
 * two steps is drawn from that of a Brownian bridge (Asmussen, Glynn and Pitman 1995). Any other e is read at the steps
 * and at each {@link Glimpse}, since a bridge could carry it to values that it cannot take.
 */
record Extreme(Watch watch, Window window, Expr quantity, double sign) implements Tracker {
    @Override
    public void start(Routine.Builder routine) {
        routine.set(watch.kept("best").name(), MINUS_INFINITY);
    }

    @Override
    public void update(Routine.Builder routine) {
        Symbol best = watch.kept("best");
        Expr signed = multiply(sign, quantity);
        Expr now = watch.read(routine, signed);
        Expr peak = watch.soleState(quantity)
                .map(state -> routine.let(peak(routine, state)))
                .orElse(now);
        for (Glimpse glimpse : Glimpse.of(watch, routine, signed, "value")) {
            peak = routine.let(choose(and(glimpse.happened(), less(peak, glimpse.value())), glimpse.value(), peak));
        }
        peak = peak.equals(now) ? now : choose(window.holdsLastStep(), Exprs.atLeast(peak, now), now);
        routine.set(best.name(), choose(window.holdsNow(), Exprs.binary(Binary.Op.MAX, best, peak), best));
    }

    @Override
    public Expr value() {
        return multiply(sign, watch.kept("best"));
    }

    @Override
    public double weakOrder() {
        return watch.soleState(quantity).isPresent()
                ? 1
                : Calculus.varianceRate(quantity, watch.equation()).is(0) ? 2 : 0.5;
    }

    private Expr peak(Routine.Builder routine, Variable state) {
        Ends ends = Ends.of(watch, routine, multiply(sign, quantity), "value");
        Expr spread = multiply(watch.varianceOverStep(routine, quantity, "peak"), multiply(2, Step.LENGTH));
        Expr gap = routine.let(abs(subtract(ends.now(), ends.before())));
        Expr higher = routine.let(Exprs.atLeast(ends.before(), ends.now()));
        Expr ceiling = Exprs.binary(Binary.Op.MAX, valueOn(state, state.low()), valueOn(state, state.high()));
        Expr atWall =
                watch.reach().isWall(state, bound -> Exprs.binary(Binary.Op.EQUAL, valueOn(state, bound), ceiling));
        Expr chance = Watch.excursion(sign > 0);
        Expr beyond = routine.let(multiply(0.5, subtract(sqrt(add(square(gap), multiply(spread, chance))), gap)));
        if (ceiling.is(Double.POSITIVE_INFINITY)) {
            return add(higher, beyond);
        }
        // Towards a bound that paths do not reach, the excursion shrinks smoothly, so that the peak stays inside.
        Expr held = choose(atWall, beyond, divide(beyond, add(ONE, divide(beyond, abs(subtract(ceiling, higher))))));
        return choose(less(ZERO, beyond), Exprs.atMost(ceiling, add(higher, held)), higher);
    }

    private Expr valueOn(Variable state, Expr bound) {
        return watch.duringStep(multiply(sign, quantity)).substitute(Map.of(state.name(), bound));
    }
}
