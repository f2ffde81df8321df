package driftlab.engine;

import java.io.Serializable;
import java.util.List;

/** What a block gave: a tally for each point that it touches. It depends on the job and the block alone. */
public record BlockResult(Block block, List<Tally> tallies) implements Serializable {}
