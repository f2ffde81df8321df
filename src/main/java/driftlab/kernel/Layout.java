package driftlab.kernel;

import java.util.HashMap;
import java.util.Map;

/** Where named values stand in the one array of doubles that a kernel works on: a row each, a lane per path. */
public final class Layout {
    public static final int LANES = 256;

    /** One cache line more than a row, so that rows do not compete for the same cache sets. */
    static final int STRIDE = LANES + 8;

    /** A large array begins 16 bytes into a cache line, so this index begins the next one. */
    static final int ORIGIN = 6;

    /** From this length on, G1 starts an array at the start of a region, for regions of up to 4 MB. */
    private static final int ALIGNED_LENGTH = (1 << 18) + 1;

    private final Map<String, Integer> offsets = new HashMap<>();
    private int length;

    /** The index of a value's first lane. */
    public int indexOf(String name) {
        return ORIGIN + offsetOf(name);
    }

    public double[] newMemory() {
        return new double[Math.max(ALIGNED_LENGTH, ORIGIN + length)];
    }

    int offsetOf(String name) {
        Integer offset = offsets.get(name);
        return offset != null ? offset : reserve(name, 1);
    }

    int reserve(String name, int rows) {
        offsets.put(name, length);
        length += rows * STRIDE;
        return length - rows * STRIDE;
    }

    int freshRow() {
        return reserve("", 1);
    }
}
