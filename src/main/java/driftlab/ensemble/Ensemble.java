package driftlab.ensemble;

import driftlab.experiment.StepControl;
import driftlab.kernel.EnsembleNoise;
import driftlab.kernel.Program;
import driftlab.kernel.Seeds;
import driftlab.kernel.Timekeeping;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;

/**
 * Up to {@link CompiledProblem#lanes} paths side by side, a lane each. They stand still between calls. A
 * path depends on the seed, its point and its index, and not on its pauses or on the paths beside it. One thread uses it.
 */
public final class Ensemble implements AutoCloseable {
    private final CompiledProblem compiled;
    private final EnsembleNoise noise;
    private final Lanes lanes;
    private final double[] memory;
    private final StageRunner stages;
    private final Clock clock;
    private final EventBatch batch;
    private final boolean isExact;
    private boolean windowsAreStale;

    /**
     * Where the problem was compiled with a shared clock, all the paths must have one time grid.
     *
     * @param askedDepth each step of the grid is taken in 2^depth parts, on the same Brownian paths. Under a shared clock it may be
     *     negative, and that many steps are then taken as one.
     * @param progress told now and then how many more path-steps were taken
     */
    public Ensemble(
            CompiledProblem compiled, long seed, List<PathRange> ranges, int askedDepth, LongConsumer progress) {
        this.compiled = compiled;
        int count = ranges.stream().mapToInt(PathRange::count).sum();
        boolean shared = compiled.timekeeping == Timekeeping.SHARED;
        TimeGrid grid = ranges.get(0).inputs().grid();
        isExact = Double.isInfinite(grid.key().step());
        int depth = isExact ? 0 : askedDepth;
        if (count > compiled.lanes()
                || (depth < 0 && !shared)
                || (shared
                        && ranges.stream()
                                .anyMatch(range -> !range.inputs().grid().equals(grid)))) {
            throw new IllegalArgumentException("these paths do not fit into one ensemble");
        }
        noise = EnsembleNoise.of(compiled.streams, compiled.layout, depth, seed);
        memory = compiled.borrowMemory(noise.rows());
        compiled.layout.fillConstants(memory);
        lanes = new Lanes(memory, count, noise.rows(), compiled.layout);
        stages = new StageRunner(compiled, lanes, noise, progress);
        GridPosition[] positions = fill(seed, ranges, depth);
        lanes.run(compiled.start, false);
        stages.findWindows();
        stages.prepare();
        TimeGrid.Key times = grid.key();
        // A path begins after the events of its start, so their method takes the first observation.
        if (compiled.events == null) {
            stages.observe(0, times.start(), times.start());
        }
        batch = new EventBatch(compiled, lanes, stages, noise, times);
        DelayBuffer delays = compiled.delays == null ? null : new DelayBuffer(compiled.delays, lanes, times);
        if (compiled.events != null) {
            clock = new EventClock(
                    compiled.events.start(batch, times.start()),
                    delays,
                    stages,
                    positions[0],
                    count,
                    compiled.jumps / (times.end() - times.start()));
        } else {
            clock = shared
                    ? new SharedClock(compiled, lanes, stages, positions[0], delays)
                    : new PathClocks(compiled, lanes, stages, positions);
        }
    }

    public int size() {
        return lanes.count();
    }

    /** Takes every step that ends by a time, which may be infinite. */
    public void advanceTo(double time) {
        refreshWindows();
        clock.advanceTo(time);
    }

    /**
     * The same, but each path pauses as soon as the test holds for its lane: before its first step, or after any. It
     * needs a clock for each path.
     */
    public void advanceTo(double time, IntPredicate pauses) {
        refreshWindows();
        clock.advanceTo(time, pauses);
    }

    /** The same, but exact jumps, which have no steps, go right up to the time. */
    public void advanceExactlyTo(double time) {
        advanceTo(time);
        if (isExact && clock instanceof EventClock events) {
            events.advanceWithinStep(time);
        }
    }

    public double time(int lane) {
        return clock.position(lane).time();
    }

    /** A state as it is stored: one that has decayed below about 1e-130 stands there. */
    public double state(int index, int lane) {
        return memory[compiled.stateRows[index] + lane];
    }

    /** Moves a path to another value of a state. Its past, as delays and measures keep it, stays. */
    public void setState(int index, int lane, double value) {
        memory[compiled.stateRows[index] + lane] = value;
    }

    /** Whether a path has exploded, lost its value or left its domain. None of these is ever undone. */
    public boolean hasFailed(int lane) {
        for (int row : compiled.stateRows) {
            if (!Double.isFinite(memory[row + lane])) {
                return true;
            }
        }
        return false;
    }

    /** Fills in the present value of each recorded quantity, by quantity and lane. */
    public void readRecords(double[][] values) {
        read(compiled.records, compiled.recordRows, values);
    }

    /** Likewise for each column, as far as the paths have come. */
    public void readColumns(double[][] values) {
        read(compiled.columns, compiled.columnRows, values);
    }

    /** Likewise for the measure of each of the problem's differences. */
    public void readSubjects(double[][] values) {
        read(compiled.columns, compiled.subjectRows, values);
    }

    /** Gives the paths the values of one difference, which the columns then read. */
    public void setDifference(int index, double[] values) {
        System.arraycopy(values, 0, memory, compiled.differenceRows[index], size());
    }

    /** How often a boundary rule has acted on some lanes, by state or array. */
    public Map<String, Long> ruleUses(int from, int to) {
        Map<String, Long> uses = new LinkedHashMap<>();
        compiled.ruleCounters.forEach((state, rows) -> uses.put(state, (long) rows.stream()
                .flatMapToDouble(row -> Arrays.stream(memory, row + from, row + to))
                .sum()));
        return uses;
    }

    public PathState save(int lane) {
        return new PathState(lanes.save(lane), new GridPosition(clock.position(lane)));
    }

    /**
     * Puts a copy of a path into a lane. It may come from any ensemble of the same compiled problem and depth, and goes on
     * just as its original does until it is reseeded. A shared clock must stand at its time.
     */
    public void restore(int lane, PathState path) {
        clock.restore(lane, path);
        windowsAreStale = true;
    }

    /** Gives a path, from now on, noise that comes from the seed and this point and index alone. Its draws stay. */
    public void reseed(int lane, int point, long path) {
        double[] scratch = compiled.borrowMemory(noise.rows());
        noise.reseed(memory, lane, point, path, clock.position(lane).index(), scratch);
        compiled.returnMemory(scratch);
    }

    /**
     * Makes a lane a branch of another path: it has that path's past, and the noise of its own lane. Both paths must be of one point. Both ensembles must share
     * their clocks, have one depth, and stand at the end of the same step of the grid.
     *
     * @param key must be new to the run, as the branch's events come from it
     */
    public void branch(Ensemble source, int from, int to, long key) {
        for (int cell : compiled.pathCells()) {
            memory[cell + to] = source.memory[cell + from];
        }
        if (compiled.eventCells != null) {
            compiled.eventCells.setKey(memory, to, key);
        }
        clock.copied(source.clock, from, to);
        windowsAreStale = true;
    }

    @Override
    public void close() {
        batch.close();
        compiled.returnMemory(memory);
        stages.report();
    }

    /** Puts each path's inputs, draws and generators into its lane, and returns where each stands. */
    private GridPosition[] fill(long seed, List<PathRange> ranges, int depth) {
        int[] points = new int[size()];
        long[] paths = new long[size()];
        GridPosition[] positions = new GridPosition[size()];
        long eventKey = Seeds.ofStream(seed, "#events");
        int lane = 0;
        for (PathRange range : ranges) {
            for (int input = 0; input < compiled.inputRows.length; input++) {
                int first = compiled.inputRows[input] + lane;
                Arrays.fill(memory, first, first + range.count(), range.inputs().values()[input]);
            }
            for (int n = 0; n < range.count(); n++, lane++) {
                points[lane] = range.inputs().point();
                paths[lane] = range.firstPath() + n;
                positions[lane] = new GridPosition(range.inputs().grid(), depth);
                memory[compiled.nominalLengthRow + lane] = positions[lane].nominalLength();
                memory[compiled.timeRow + lane] = positions[lane].time();
                if (compiled.eventCells != null) {
                    compiled.eventCells.setKey(memory, lane, Seeds.ofPath(eventKey, points[lane], paths[lane]));
                }
                if (compiled.controller != null) {
                    TimeGrid grid = range.inputs().grid();
                    StepControl control = grid.key().control().scaled(Math.scalb(1.0, -depth));
                    compiled.controller.set(
                            memory,
                            lane,
                            control.share(),
                            control.floor(),
                            grid.key().end() - grid.key().start(),
                            Math.scalb(grid.step(), -depth));
                    compiled.controller.limit(
                            memory, lane, Math.scalb(grid.key().control().mostSteps(), 2 * Math.max(0, depth)));
                }
                memory[compiled.lengthRow + lane] = 0;
            }
        }
        compiled.draws.forEach(draw -> fill(draw, Seeds.ofStream(seed, draw.stream()), points, paths));
        noise.seed(memory, points, paths);
        return positions;
    }

    private void fill(CompiledProblem.DrawRow draw, long key, int[] points, long[] paths) {
        for (int lane = 0; lane < points.length; lane++) {
            double chance = Seeds.uniform(Seeds.ofPath(key, points[lane], paths[lane]));
            memory[draw.row() + lane] = draw.law()
                    .quantile(draw.first().at(memory, lane), draw.second().at(memory, lane), chance);
        }
    }

    private void refreshWindows() {
        if (windowsAreStale) {
            stages.findWindows();
            windowsAreStale = false;
        }
    }

    private void read(Program program, int[] rows, double[][] values) {
        lanes.run(program, false);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(memory, rows[i], values[i], 0, size());
        }
    }
}
