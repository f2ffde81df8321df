package driftlab.measure;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.number;

import driftlab.expr.Expr;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import driftlab.model.Calculus;
import java.util.Optional;

/** {@code crossings(e, level)}: how often the side changes from step to step. To touch the level is not to cross it. */
record Crossings(Watch watch, Window window, Expr offset) implements Tracker {
    @Override
    public void start(Routine.Builder routine) {
        routine.set(value().name(), ZERO);
        routine.set(watch.kept("side").name(), ZERO);
    }

    @Override
    public void update(Routine.Builder routine) {
        for (Glimpse glimpse : Glimpse.of(watch, routine, offset, "offset")) {
            pass(routine, routine.let(choose(glimpse.happened(), glimpse.value(), ZERO)));
        }
        pass(routine, watch.read(routine, offset));
    }

    private void pass(Routine.Builder routine, Expr now) {
        Symbol before = watch.kept("side");
        Expr side = routine.let(choose(less(now, ZERO), number(-1), choose(less(ZERO, now), ONE, before)));
        routine.set(value().name(), add(value(), less(multiply(before, side), ZERO)));
        routine.set(before.name(), side);
    }

    @Override
    public Symbol value() {
        return watch.kept("count");
    }

    @Override
    public Optional<String> caveat() {
        return Optional.of(
                        "counts crossings from step to step. A noisy path crosses a level infinitely often, so the count grows as the step shrinks.")
                .filter(text -> weakOrder() == 0);
    }

    /** A diffusion that crosses a level does so infinitely often, so the count grows as the step shrinks. */
    @Override
    public double weakOrder() {
        return Calculus.varianceRate(offset, watch.equation()).is(0) ? 1 : 0;
    }
}
