package driftlab.run;

import driftlab.expr.Draw;
import driftlab.kernel.RandomStream;
import driftlab.kernel.Seeds;
import driftlab.scheme.Underflow;
import driftlab.support.Threads;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Up to {@link Layout#LANES} paths on one time grid, taken from start to end side by side. */
final class Batch {
    private static final int STEPS_BETWEEN_REPORTS = 1024;

    final Kernel kernel;
    final double[] memory;
    final long[] paths;
    final TimeGrid grid;
    private final long seed;
    private final int[] points;
    private final int lanes;
    private final double[] watchFrom;
    private final double[] watchUntil;

    /** The memory must hold the kernel's inputs already. */
    Batch(Kernel kernel, double[] memory, long seed, int[] points, long[] paths, TimeGrid grid) {
        this.kernel = kernel;
        this.memory = memory;
        this.seed = seed;
        this.points = points;
        this.paths = paths;
        this.grid = grid;
        lanes = points.length;
        watchFrom = new double[kernel.watchers.length];
        watchUntil = new double[kernel.watchers.length];
    }

    /**
     * Runs the paths, and leaves their states, columns and counters in memory.
     *
     * @param halved whether to take each step in two halves, on the same Brownian paths
     * @param recorded told the index of each recorded time, while the record rows hold its values
     * @param progress told how many path-steps were taken
     */
    void run(boolean halved, @Nullable IntConsumer recorded, LongConsumer progress) {
        int parts = halved ? 2 : 1;
        begin(halved, grid.step() / parts);
        if (recorded != null && grid.recordTimes().length > 0) {
            record(recorded, 0);
        }
        long taken = 0;
        for (TimeGrid.Stretch stretch : grid.stretches()) {
            double length = stretch.length() / parts;
            if (length != memory[kernel.lengthCell]) {
                prepare(length);
            }
            long steps = stretch.steps() * parts;
            for (long n = 1; n <= steps; n++) {
                step(taken++, halved, n == steps ? stretch.end() : stretch.start() + n * length);
                if (taken % STEPS_BETWEEN_REPORTS == 0) {
                    report(progress, STEPS_BETWEEN_REPORTS);
                }
            }
            if (recorded != null && stretch.record() >= 0) {
                record(recorded, stretch.record());
            }
        }
        report(progress, taken % STEPS_BETWEEN_REPORTS);
        kernel.finish.run(memory, lanes, false);
    }

    /** Whether a path has exploded, lost its value or left its domain. None of these is ever undone. */
    boolean hasFailed(int lane) {
        for (int row : kernel.stateRows) {
            if (!Double.isFinite(memory[row + lane])) {
                return true;
            }
        }
        return false;
    }

    private void begin(boolean halved, double step) {
        for (Kernel.DrawRow draw : kernel.draws) {
            long key = Seeds.ofStream(seed, draw.stream());
            for (int lane = 0; lane < lanes; lane++) {
                double chance = Seeds.uniform(Seeds.ofPath(key, points[lane], paths[lane]));
                memory[draw.row() + lane] = draw.normal() ? Draw.Law.NORMAL.quantile(0, 1, chance) : chance;
            }
        }
        for (RandomStream stream : kernel.streams) {
            stream.seed(memory, seed, points, paths, halved);
        }
        Arrays.fill(memory, kernel.nominalStepRow, kernel.nominalStepRow + lanes, step);
        memory[kernel.timeCell] = 0;
        kernel.start.run(memory, lanes, false);
        for (int w = 0; w < watchFrom.length; w++) {
            // A tracker may need the step before its window, and the one after.
            watchFrom[w] = extreme(kernel.watchers[w].from(), -1) - 2 * step;
            watchUntil[w] = extreme(kernel.watchers[w].until(), 1) + step;
        }
        prepare(0);
        watch(0, false);
    }

    private void step(long index, boolean halved, double end) {
        boolean odd = (index & 1) == 1;
        if (!odd) {
            for (RandomStream stream : kernel.streams) {
                if (halved) {
                    stream.drawHalves(memory, lanes, (index & 2) == 2);
                } else {
                    stream.draw(memory, lanes);
                }
            }
        }
        for (Kernel.Stage stage : kernel.stages) {
            if (stage.onlyIf() >= 0 && !(extreme(stage.onlyIf(), 1) > 0)) {
                continue;
            }
            do {
                stage.program().run(memory, lanes, odd);
            } while (stage.repeatWhile() >= 0 && extreme(stage.repeatWhile(), 1) > 0);
        }
        if (kernel.rescale != null && index % Underflow.INTERVAL == Underflow.INTERVAL - 1 && isAnyDeep()) {
            kernel.rescale.run(memory, lanes, odd);
        }
        memory[kernel.timeCell] = end;
        watch(end, odd);
    }

    private boolean isAnyDeep() {
        for (int[] rows : kernel.sinking) {
            for (int lane = 0; lane < lanes; lane++) {
                double x = memory[rows[0] + lane];
                if ((x < Underflow.FLOOR && x > 0) || memory[rows[1] + lane] > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private void watch(double time, boolean odd) {
        for (int w = 0; w < watchFrom.length; w++) {
            if (time >= watchFrom[w] && time <= watchUntil[w]) {
                kernel.watchers[w].update().run(memory, lanes, odd);
            }
        }
    }

    private void prepare(double length) {
        memory[kernel.lengthCell] = length;
        kernel.preparation.run(memory, lanes, false);
    }

    private void record(IntConsumer recorded, int index) {
        kernel.record.run(memory, lanes, false);
        recorded.accept(index);
    }

    private void report(LongConsumer progress, long steps) {
        if (Thread.currentThread().isInterrupted()) {
            throw Threads.stopped();
        }
        progress.accept(steps * lanes);
    }

    /** The largest (sign 1) or smallest (sign -1) value of a row, missing values aside. */
    private double extreme(int row, double sign) {
        double best = Double.NEGATIVE_INFINITY;
        for (int lane = 0; lane < lanes; lane++) {
            if (sign * memory[row + lane] > best) {
                best = sign * memory[row + lane];
            }
        }
        return sign * best;
    }
}
