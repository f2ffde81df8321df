package driftlab.engine;

import driftlab.experiment.Job;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Where blocks run. Every engine gives the same bytes. */
public interface Engine {
    /**
     * Runs the blocks, and hands over each result once, in the order of the blocks, on the calling thread. It holds
     * only a bounded number of results at a time.
     *
     * @param progress told from any thread how many more path-steps were taken
     * @return what ran them, for people to read. It is no part of the results.
     */
    String run(Job job, Iterator<Block> blocks, LongConsumer progress, Consumer<BlockResult> results);
}
