package driftlab.figure;

import java.util.Arrays;

/** A growing list of row numbers. */
final class Indices {
    private int[] rows = new int[4];
    private int size;

    void put(int row) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
        }
        rows[size++] = row;
    }

    int[] toArray() {
        return Arrays.copyOf(rows, size);
    }
}
