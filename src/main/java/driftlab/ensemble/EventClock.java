package driftlab.ensemble;

import driftlab.jump.EventMethod;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One grid for all paths, within each step of which a path keeps its own time from event to event. */
record EventClock(
        EventMethod.Stepper stepper,
        @Nullable DelayBuffer delays,
        StageRunner stages,
        GridPosition position,
        int paths,
        double jumpRate)
        implements Clock {

    @Override
    public void advanceTo(double time) {
        while (position.hasStepBy(time)) {
            if (delays != null) {
                delays.beginStep(position.time(), position.end());
            }
            stepper.advance(position.index(), position.covered(), position.time(), position.end());
            stages.count(position.index(), Math.round(paths * (1 + jumpRate * position.length())));
            position.step();
        }
    }

    @Override
    public void advanceTo(double time, IntPredicate pauses) {
        throw new IllegalStateException("paths with events cannot pause one by one");
    }

    @Override
    public GridPosition position(int lane) {
        return position;
    }

    @Override
    public void restore(int lane, PathState path) {
        throw new IllegalStateException("a path with events cannot be copied");
    }
}
