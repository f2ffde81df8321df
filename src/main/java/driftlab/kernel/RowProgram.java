package driftlab.kernel;

import java.util.List;

/** Loops that are run in order over the same lanes, with the rows that they use written into their code. */
public final class RowProgram implements Program {
    private final Loop[] loops;
    private final int lanesAtOnce;

    RowProgram(List<List<Instruction>> bodies, Backend backend) {
        loops = bodies.stream().map(backend::loop).toArray(Loop[]::new);
        lanesAtOnce = backend.lanesAtOnce();
    }

    @Override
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
