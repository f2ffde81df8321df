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
import driftlab.expr.Slot;
import driftlab.path.InteriorValue;
import driftlab.path.PathSegment;
import java.util.Optional;

/** {@code crossings(e, level)}: how often the side changes from step to step. To touch the level is not to cross it. */
record Crossings(PathSegment segment, TimeWindow window, Expr offset) implements PathFunctional {
    @Override
    public void start(Routine.Builder routine) {
        routine.set(value(), ZERO);
        routine.set(segment.kept("side"), ZERO);
    }

    @Override
    public void update(Routine.Builder routine) {
        for (InteriorValue interior : segment.interior(routine, offset, "offset")) {
            pass(routine, routine.let(choose(interior.happened(), interior.value(), ZERO)));
        }
        pass(routine, segment.now(routine, offset));
    }

    private void pass(Routine.Builder routine, Expr now) {
        Slot before = segment.kept("side");
        Expr side = routine.let(choose(less(now, ZERO), number(-1), choose(less(ZERO, now), ONE, before)));
        routine.set(value(), add(value(), less(multiply(before, side), ZERO)));
        routine.set(before, side);
    }

    @Override
    public Slot value() {
        return segment.kept("count");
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
        return segment.diffuses(offset) ? 0 : 1;
    }
}
