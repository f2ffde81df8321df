package driftlab.kernel;

import java.util.List;

/** A compiled routine: loops that are run in order over the same lanes. */
public final class Program {
    private final Loop[] loops;
    private final int lanesAtOnce;

    Program(List<List<Instruction>> bodies, Backend backend) {
        loops = bodies.stream().map(backend::loop).toArray(Loop[]::new);
        lanesAtOnce = backend.lanesAtOnce();
    }

    /** Runs on the first {@code lanes} lanes; {@code odd} picks the second row of each pair of variates. */
    public void run(double[] memory, int lanes, boolean odd) {
        run(memory, MemoryLayout.ORIGIN, lanes, odd ? MemoryLayout.STRIDE : 0);
    }

    void run(double[] memory, int origin, int lanes, int shift) {
        int end = origin + ((lanes + lanesAtOnce - 1) & -lanesAtOnce);
        // All loops share this one call site, which therefore inlines none of them.
        for (Loop loop : loops) {
            loop.run(memory, origin, end, shift);
        }
    }
}
