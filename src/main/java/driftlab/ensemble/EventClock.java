package driftlab.ensemble;

import driftlab.jump.EventMethod;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One grid for all paths, within each step of which a path keeps its own time from event to event. */
final class EventClock implements Clock {
    private final EventMethod.Stepper stepper;
    private final @Nullable DelayBuffer delays;
    private final StageRunner stages;
    private final GridPosition position;
    private final int paths;
    private final double jumpRate;
    private double time;
    private long advances;

    EventClock(
            EventMethod.Stepper stepper,
            @Nullable DelayBuffer delays,
            StageRunner stages,
            GridPosition position,
            int paths,
            double jumpRate) {
        this.stepper = stepper;
        this.delays = delays;
        this.stages = stages;
        this.position = position;
        this.paths = paths;
        this.jumpRate = jumpRate;
        time = position.time();
    }

    @Override
    public void advanceTo(double until) {
        while (position.hasStepBy(until)) {
            if (delays != null) {
                delays.beginStep(position.time(), position.end());
            }
            advance(position.end());
            position.step();
        }
    }

    @Override
    public void advanceTo(double until, IntPredicate pauses) {
        throw new IllegalStateException("paths with events cannot pause one by one");
    }

    /** Exact jumps can stop at any time. Their law stays, but not their bits. */
    void advanceWithinStep(double until) {
        if (time < until && until < position.end()) {
            advance(until);
        }
    }

    @Override
    public GridPosition position(int lane) {
        return position;
    }

    @Override
    public void copied(Clock source, int from, int to) {
        EventClock other = (EventClock) source;
        stepper.copied(other.stepper, from, to);
        if (delays != null) {
            delays.copy(Objects.requireNonNull(other.delays), from, to);
        }
    }

    @Override
    public void restore(int lane, PathState path) {
        throw new IllegalStateException("a path with events cannot be restored");
    }

    private void advance(double until) {
        stepper.advance(advances, position.covered(), time, until);
        stages.count(advances++, Math.round(paths * (1 + jumpRate * (until - time))));
        time = until;
    }
}
