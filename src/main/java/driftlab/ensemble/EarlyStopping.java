package driftlab.ensemble;

import driftlab.kernel.Program;
import java.util.stream.IntStream;

/**
 * Takes paths out of an ensemble once the rest of them can change no measure, as after a first passage. The others move up into
 * their lanes, so that the loops shrink. When a path is taken out depends on that path alone.
 */
final class EarlyStopping {
    static final int STEPS_BETWEEN_LOOKS = 32;

    /** A program that writes, into a row, whether any measure of a path is still open. */
    record Test(Program program, int row) {}

    private final Test test;
    private final Lanes all;
    private final double[][] stopped;
    private final int[] pathIn;
    private int running;

    EarlyStopping(Test test, Lanes all) {
        this.test = test;
        this.all = all;
        running = all.count();
        stopped = new double[running][];
        pathIn = IntStream.range(0, running).toArray();
    }

    /** Returns the lanes that still run. */
    Lanes takeOutFinished() {
        all.first(running).run(test.program, false);
        for (int lane = running - 1; lane >= 0; lane--) {
            if (all.memory()[test.row + lane] == 0) {
                stopped[pathIn[lane]] = all.save(lane);
                running--;
                all.copy(running, lane);
                pathIn[lane] = pathIn[running];
            }
        }
        return all.first(running);
    }

    /** Puts every path back into its own lane. */
    void putBack() {
        for (int lane = 0; lane < running; lane++) {
            stopped[pathIn[lane]] = all.save(lane);
        }
        for (int lane = 0; lane < stopped.length; lane++) {
            all.restore(lane, stopped[lane]);
        }
    }
}
