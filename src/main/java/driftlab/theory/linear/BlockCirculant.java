package driftlab.theory.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * A matrix that is the same at every site of a ring. A Fourier transform parts it into one small block for each wave number.
 *
 * @param width the states at each site
 * @param interleaved whether a site's states stand together, and not each kind of state
 */
record BlockCirculant(SparseOperator matrix, int width, boolean interleaved) {
    private static final int WIDEST = 12;

    static Optional<BlockCirculant> of(SparseOperator matrix) {
        return IntStream.rangeClosed(1, WIDEST)
                .filter(width -> matrix.size() % width == 0 && matrix.size() / width > 2)
                .boxed()
                .flatMap(width ->
                        Stream.of(new BlockCirculant(matrix, width, false), new BlockCirculant(matrix, width, true)))
                .filter(BlockCirculant::holds)
                .findFirst();
    }

    /** All eigenvalues. A complex block is solved as a real one of twice its size, which serves the opposite wave number too. */
    List<Complex> eigenvalues() {
        List<Complex> all = new ArrayList<>();
        for (int wave = 0; 2 * wave <= sites(); wave++) {
            boolean real = wave == 0 || 2 * wave == sites();
            double[][] block = new double[real ? width : 2 * width][real ? width : 2 * width];
            for (int a = 0; a < width; a++) {
                int row = index(a, 0);
                for (int k = 0; k < matrix.columns()[row].length; k++) {
                    int column = matrix.columns()[row][k];
                    int b = kind(column);
                    double angle = 2 * Math.PI * Math.IEEEremainder((double) wave * site(column), sites()) / sites();
                    double cos = matrix.values()[row][k] * StrictMath.cos(angle);
                    double sin = matrix.values()[row][k] * StrictMath.sin(angle);
                    block[a][b] += cos;
                    if (!real) {
                        block[a + width][b + width] += cos;
                        block[a][b + width] -= sin;
                        block[a + width][b] += sin;
                    }
                }
            }
            all.addAll(Spectrum.ofDense(block));
        }
        return all;
    }

    private boolean holds() {
        double tolerance = 1e-11 * matrix.norm();
        for (int row = 0; row < matrix.size(); row++) {
            int first = index(kind(row), 0);
            if (matrix.columns()[row].length != matrix.columns()[first].length) {
                return false;
            }
            for (int k = 0; k < matrix.columns()[row].length; k++) {
                int column = matrix.columns()[row][k];
                double there = matrix.get(first, index(kind(column), Math.floorMod(site(column) - site(row), sites())));
                if (!(Math.abs(matrix.values()[row][k] - there) <= Math.min(tolerance, 1e-6 * Math.abs(there)))) {
                    return false;
                }
            }
        }
        return true;
    }

    private int sites() {
        return matrix.size() / width;
    }

    private int index(int kind, int site) {
        return interleaved ? site * width + kind : kind * sites() + site;
    }

    private int kind(int index) {
        return interleaved ? index % width : index / sites();
    }

    private int site(int index) {
        return interleaved ? index / width : index % sites();
    }
}
