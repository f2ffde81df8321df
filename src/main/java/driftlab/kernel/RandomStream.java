package driftlab.kernel;

import driftlab.step.Variate;
import java.util.List;

/**
 * The variates of the slots that share a row, each with so many lanes.
 *
 * @param origin the index of the {@link VariateGenerators#ROWS} rows whose first two the routines read, at even and at odd steps
 */
public record RandomStream(Variate variate, List<String> seedTexts, int lanes, int origin, RowProgram generator) {
    /** How much of each row is in use while so many paths run. */
    int width(int paths) {
        return (seedTexts.size() - 1) * lanes + paths;
    }

    /** The index after its last row. */
    public int end() {
        return origin + VariateGenerators.ROWS * MemoryLayout.STRIDE;
    }

    RandomStream at(int otherOrigin) {
        return new RandomStream(variate, seedTexts, lanes, otherOrigin, generator);
    }
}
