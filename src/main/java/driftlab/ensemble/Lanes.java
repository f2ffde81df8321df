package driftlab.ensemble;

import driftlab.kernel.MemoryLayout;
import driftlab.kernel.Program;

/** The part of a kernel's memory that an ensemble uses: so many lanes of so many rows. */
record Lanes(double[] memory, int count, int rows) {
    void run(Program program, boolean odd) {
        program.run(memory, count, odd);
    }

    /** The greatest value of a row, missing values aside. */
    double greatest(int row) {
        return extreme(row, 1);
    }

    double least(int row) {
        return extreme(row, -1);
    }

    /** One lane's value in every row. */
    double[] save(int lane) {
        double[] values = new double[rows];
        for (int row = 0; row < rows; row++) {
            values[row] = memory[MemoryLayout.indexOfRow(row) + lane];
        }
        return values;
    }

    void restore(int lane, double[] values) {
        for (int row = 0; row < rows; row++) {
            memory[MemoryLayout.indexOfRow(row) + lane] = values[row];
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
