package driftlab.kernel;

import java.util.List;

/** Shared loops, each with the table of the places at which it works. */
final class TableProgram implements Program {
    /** The tables of even and of odd steps differ in where their variates stand. */
    record Pass(TableLoop loop, int[] even, int[] odd, int lanesAtOnce) {}

    private final Pass[] passes;

    TableProgram(List<Pass> passes) {
        this.passes = passes.toArray(Pass[]::new);
    }

    @Override
    public void run(double[] memory, int lanes, boolean odd) {
        for (Pass pass : passes) {
            for (int lane = 0; lane < lanes; lane += pass.lanesAtOnce) {
                pass.loop.run(memory, odd ? pass.odd : pass.even, lane);
            }
        }
    }
}
