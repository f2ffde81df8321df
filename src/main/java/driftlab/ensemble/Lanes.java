package driftlab.ensemble;

import driftlab.kernel.MemoryLayout;
import driftlab.kernel.Program;
import driftlab.support.Vectors;
import java.util.Arrays;

/** The part of a kernel's memory that an ensemble uses: so many lanes of the cells in so many rows. */
record Lanes(double[] memory, int count, int rows, MemoryLayout layout) {
    void run(Program program, boolean odd) {
        program.run(memory, count, odd);
    }

    Lanes first(int some) {
        return new Lanes(memory, some, rows, layout);
    }

    void copy(int from, int to) {
        for (int cell = MemoryLayout.indexOfRow(0); cell < MemoryLayout.indexOfRow(rows); cell += layout.pitch()) {
            memory[cell + to] = memory[cell + from];
        }
    }

    /** The greatest value of a row, missing values aside. */
    double greatest(int row) {
        return extreme(row, 1);
    }

    double least(int row) {
        return extreme(row, -1);
    }

    /** Gives all paths one value. The loops of a small model read it from the first lane alone. */
    void share(int row, double value) {
        Arrays.fill(memory, row, row + (layout.lanes() == MemoryLayout.LANES ? 1 : count), value);
    }

    /** One lane's value in every cell. */
    double[] save(int lane) {
        int first = MemoryLayout.indexOfRow(0);
        return Vectors.of(
                (MemoryLayout.indexOfRow(rows) - first) / layout.pitch(),
                cell -> memory[first + cell * layout.pitch() + lane]);
    }

    void restore(int lane, double[] values) {
        for (int cell = 0; cell < values.length; cell++) {
            memory[MemoryLayout.indexOfRow(0) + cell * layout.pitch() + lane] = values[cell];
        }
    }

    private double extreme(int row, double sign) {
        double best = Double.NEGATIVE_INFINITY;
        for (int lane = 0; lane < count; lane++) {
            if (sign * memory[row + lane] > best) {
                best = sign * memory[row + lane];
            }
        }
        return sign * best;
    }
}
