package driftlab.ensemble;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A time and a step for each path. The programs run on all lanes, so a path that waits is saved, and restored when it
 * goes on. It goes on only in a round at which its step has the same place in the {@link StageRunner#period}, and so gives
 * the bits that it would give alone.
 */
final class PathClocks implements Clock {
    private final CompiledProblem compiled;
    private final Lanes lanes;
    private final StageRunner stages;
    private final GridPosition[] positions;
    private final double[] @Nullable [] waiting;
    private long round;

    PathClocks(CompiledProblem compiled, Lanes lanes, StageRunner stages, GridPosition[] positions) {
        this.compiled = compiled;
        this.lanes = lanes;
        this.stages = stages;
        this.positions = positions;
        waiting = new double[positions.length][];
    }

    @Override
    public void advanceTo(double time) {
        advanceTo(time, lane -> false);
    }

    @Override
    public void advanceTo(double time, IntPredicate pauses) {
        BitSet unfinished = new BitSet();
        unfinished.set(0, positions.length);
        BitSet running = (BitSet) unfinished.clone();
        while (true) {
            // Only a path that has just moved can have come to its end.
            running.stream()
                    .filter(lane -> !positions[lane].hasStepBy(time) || pauses.test(lane))
                    .forEach(unfinished::clear);
            if (unfinished.isEmpty()) {
                break;
            }
            for (int lane = 0; lane < positions.length; lane++) {
                running.set(lane, unfinished.get(lane) && (positions[lane].index() - round) % stages.period() == 0);
                setWaiting(lane, !running.get(lane));
            }
            if (!running.isEmpty()) {
                step(running.stream().toArray());
            }
            round++;
        }
        for (int lane = 0; lane < positions.length; lane++) {
            setWaiting(lane, false);
        }
    }

    @Override
    public GridPosition position(int lane) {
        return positions[lane];
    }

    @Override
    public void restore(int lane, PathState path) {
        lanes.restore(lane, path.values);
        positions[lane] = new GridPosition(path.position);
    }

    private void step(int[] running) {
        double[] memory = lanes.memory();
        boolean changed = false;
        for (int lane : running) {
            changed |= memory[compiled.lengthRow + lane] != positions[lane].length();
            memory[compiled.lengthRow + lane] = positions[lane].length();
        }
        if (changed) {
            stages.prepare();
        }
        stages.move(round, 1, running.length);
        for (int lane : running) {
            positions[lane].step();
            memory[compiled.timeRow + lane] = positions[lane].time();
        }
        stages.observe(round, lanes.least(compiled.timeRow), lanes.greatest(compiled.timeRow));
    }

    private void setWaiting(int lane, boolean waits) {
        double[] saved = waiting[lane];
        if (waits && saved == null) {
            waiting[lane] = lanes.save(lane);
        } else if (!waits && saved != null) {
            lanes.restore(lane, saved);
            waiting[lane] = null;
        }
    }
}
