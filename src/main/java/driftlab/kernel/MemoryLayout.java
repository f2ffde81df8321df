package driftlab.kernel;

import driftlab.expr.Name;
import java.util.HashMap;
import java.util.Map;

/** Where named values stand in the one array of doubles that a kernel works on: a row each, a lane per path. */
public final class MemoryLayout {
    public static final int LANES = 256;

    /** One cache line more than a row, so that rows do not compete for the same cache sets. */
    static final int STRIDE = LANES + 8;

    /** A large array begins 16 bytes into a cache line, so this index begins the next one. */
    static final int ORIGIN = 6;

    /** From this length on, G1 starts an array at the start of a region, for regions of up to 4 MB. */
    private static final int ALIGNED_LENGTH = (1 << 18) + 1;

    private final Map<Name, Integer> offsets = new HashMap<>();
    private int rows;

    /** The index of a value's first lane. A value that has no row yet is given one. */
    public int indexOf(Name name) {
        return ORIGIN + offsetOf(name);
    }

    public int rows() {
        return rows;
    }

    /** The index of a row's first lane. */
    public static int indexOfRow(int row) {
        return ORIGIN + row * STRIDE;
    }

    public static double[] newMemory(int rows) {
        return new double[Math.max(ALIGNED_LENGTH, indexOfRow(rows))];
    }

    int offsetOf(Name name) {
        Integer offset = offsets.get(name);
        return offset != null ? offset : reserve(name, 1);
    }

    int reserve(Name name, int count) {
        offsets.put(name, rows * STRIDE);
        rows += count;
        return (rows - count) * STRIDE;
    }

    int freshRow() {
        return rows++ * STRIDE;
    }
}
