package driftlab.spark;

import driftlab.engine.Block;
import java.io.Serializable;
import java.util.List;

/**
 * The consecutive blocks that one task runs.
 *
 * @param number its place among the assignments of a run
 * @param bytes the most that its results can take
 */
record Assignment(long number, List<Block> blocks, long bytes) implements Serializable {
    double steps() {
        return blocks.stream().mapToDouble(Block::steps).sum();
    }
}
