package driftlab.engine;

import java.io.Serializable;

/**
 * The unit of work: consecutive paths of one variant, which may span several points.
 *
 * @param index its place in the order of merging
 * @param steps about how many steps its paths take in all
 */
public record Block(long index, int variant, int firstPoint, long firstPath, int paths, double steps)
        implements Serializable {}
