package driftlab.ensemble;

import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One time and one step for all paths, which is the fast case. */
final class SharedClock implements Clock {
    private final StageRunner stages;
    private final GridPosition position;

    private final int timeCell;
    private final int lengthCell;
    private final Lanes lanes;
    private final @Nullable DelayBuffer delays;
    private final EarlyStopping.@Nullable Test isOpen;
    private double length;

    SharedClock(
            CompiledProblem compiled,
            Lanes lanes,
            StageRunner stages,
            GridPosition position,
            @Nullable DelayBuffer delays) {
        this.delays = delays;
        this.stages = stages;
        this.position = position;
        this.lanes = lanes;

        timeCell = compiled.timeRow;
        lengthCell = compiled.lengthRow;
        isOpen = compiled.isOpen;
    }

    @Override
    public void advanceTo(double time) {
        if (isOpen != null && time == Double.POSITIVE_INFINITY) {
            finishOpenPaths(new EarlyStopping(isOpen, lanes));
        }
        while (position.hasStepBy(time)) {
            step();
        }
    }

    private void finishOpenPaths(EarlyStopping stopping) {
        int running = lanes.count();
        while (position.hasStepBy(Double.POSITIVE_INFINITY)) {
            if (running == 0) {
                stages.count(position.index(), lanes.count());
                position.step();
                continue;
            }
            step();
            if (position.index() % EarlyStopping.STEPS_BETWEEN_LOOKS == 0) {
                Lanes open = stopping.takeOutFinished();
                running = open.count();
                stages.use(open);
                shareTime();
            }
        }
        stopping.putBack();
        stages.use(lanes);
        shareTime();
    }

    private void step() {
        if (position.length() != length) {
            length = position.length();
            lanes.share(lengthCell, length);
            stages.prepare();
        }
        if (delays != null) {
            delays.beginStep(position.time(), position.end());
        }
        long step = position.index();
        stages.move(step, position.covered(), lanes.count());
        position.step();
        lanes.share(timeCell, position.time());
        stages.observe(step, position.time(), position.time());
    }

    private void shareTime() {
        lanes.share(timeCell, position.time());
        lanes.share(lengthCell, length);
    }

    @Override
    public void advanceTo(double time, IntPredicate pauses) {
        throw new IllegalStateException("paths that share a clock cannot pause one by one");
    }

    @Override
    public void copied(Clock source, int from, int to) {
        if (delays != null) {
            delays.copy(Objects.requireNonNull(((SharedClock) source).delays), from, to);
        }
    }

    @Override
    public GridPosition position(int lane) {
        return position;
    }

    @Override
    public void restore(int lane, PathState path) {
        if (delays != null) {
            throw new IllegalStateException("a path with delays cannot be copied");
        }
        GridPosition other = path.position;
        if (other.index() != position.index() || other.time() != position.time()) {
            throw new IllegalArgumentException(
                    "a path at the time " + other.time() + " cannot join paths at " + position.time());
        }
        lanes.restore(lane, path.values);
        shareTime();
    }
}
