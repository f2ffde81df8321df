package driftlab.kernel;

import driftlab.expr.Slot;
import driftlab.step.Variate;

/** The generators of one variate in a small model, for a method that starts and runs them by itself. */
public record LaneGenerators(RowProgram generator, int origin) {

    public static LaneGenerators of(Slot variate, MemoryLayout layout, Backend backend) {
        return new LaneGenerators(
                VariateGenerators.of(Variate.in(variate).orElseThrow(), backend), layout.indexOf(variate));
    }

    public void seed(double[] memory, int lane, long key) {
        VariateGenerators.seed(memory, origin + lane, key);
    }

    /** Draws the variates of an even round and of the odd one after it. */
    public void draw(double[] memory, int lanes) {
        generator.run(memory, origin, lanes, 0);
    }
}
