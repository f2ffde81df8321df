package driftlab.kernel;

import java.util.List;

/** The random numbers of an ensemble's steps. At every depth they are those of the same Brownian paths. */
public sealed interface EnsembleNoise permits RefinableNoise, CoarsenedNoise {
    /** Steps are finer than those of the grid by 2^depth, and so coarser if it is negative. */
    static EnsembleNoise of(List<RandomStream> streams, MemoryLayout layout, int depth, long seed) {
        return depth < 0 ? new CoarsenedNoise(streams, layout, seed) : new RefinableNoise(streams, layout, depth, seed);
    }

    /** The rows that a memory must have. The noise takes some after those of the layout. */
    int rows();

    /** After every so many steps, nothing that was drawn is still to be used. */
    long period();

    /** Starts each lane's generators from its point and path. */
    void seed(double[] memory, int[] points, long[] paths);

    /** Provides the variates of the step with this index, which covers so many of the grid's. Steps must come in order. */
    void draw(double[] memory, int lanes, long step, long covered);

    /** From the step with this index on, gives one lane numbers that come from another point and path alone. */
    void reseed(double[] memory, int lane, int point, long path, long step, double[] scratch);
}
