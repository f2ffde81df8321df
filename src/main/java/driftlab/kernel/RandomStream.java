package driftlab.kernel;

import driftlab.step.Variate;

/**
 * The variates of one slot.
 *
 * @param origin the index of the {@link VariateGenerators#ROWS} rows whose first two the routines read, at even and at odd steps
 */
public record RandomStream(Variate variate, String seedText, int origin, Program generator) {
    static RandomStream of(Variate variate, String key, MemoryLayout layout, Backend backend) {
        int origin = MemoryLayout.ORIGIN + layout.reserve(variate.of(key), VariateGenerators.ROWS);
        return new RandomStream(variate, variate.seedText(key), origin, VariateGenerators.of(variate, backend));
    }
}
