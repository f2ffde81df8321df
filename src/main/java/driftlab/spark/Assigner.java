package driftlab.spark;

import driftlab.engine.Block;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Groups blocks into assignments that are long enough to hide the cost of a task. They shrink towards the end, so that
 * all cores finish together: guided self-scheduling (Polychronopoulos and Kuck, 1987). Grouping never affects results.
 */
final class Assigner {
    private static final double SECONDS_WANTED = 2;
    private static final int MOST_BLOCKS = 64;

    /** Each task costs the driver a millisecond or two, so a large cluster gets longer ones. */
    private static final double TASKS_PER_SECOND = 100;

    private final Iterator<Block> blocks;
    private final ToLongFunction<Block> size;
    private final Deque<Block> ahead = new ArrayDeque<>();
    private long number;

    /** Until the speed is known, each assignment is one block. */
    private double stepsPerSecond;

    Assigner(Iterator<Block> blocks, ToLongFunction<Block> size) {
        this.blocks = blocks;
        this.size = size;
    }

    boolean hasNext() {
        return !ahead.isEmpty() || blocks.hasNext();
    }

    /** The next block or more: no more than fit into {@code mostBytes}. */
    Assignment next(int cores, long mostBytes) {
        while (blocks.hasNext() && ahead.size() < 2L * cores * MOST_BLOCKS) {
            ahead.add(blocks.next());
        }
        long mostBlocks = Math.min(MOST_BLOCKS, ahead.size() / (2L * cores));
        double stepsWanted = stepsPerSecond * Math.max(SECONDS_WANTED, cores / TASKS_PER_SECOND);
        List<Block> taken = new ArrayList<>();
        double steps = 0;
        long bytes = 0;
        do {
            Block block = ahead.element();
            long more = size.applyAsLong(block);
            if (!taken.isEmpty() && (steps + block.steps() > stepsWanted || bytes + more > mostBytes)) {
                break;
            }
            taken.add(ahead.remove());
            steps += block.steps();
            bytes += more;
        } while (taken.size() < mostBlocks);
        return new Assignment(number++, taken, bytes);
    }

    void learn(double steps, double seconds) {
        stepsPerSecond = steps / seconds;
    }
}
