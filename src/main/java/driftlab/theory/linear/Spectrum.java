package driftlab.theory.linear;

import driftlab.support.Prose;
import driftlab.support.Vectors;
import driftlab.theory.numeric.NoAnswer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The eigenvalues of a sparse matrix, from its irreducible blocks: by Fourier modes on a ring, and otherwise by the QR algorithm. */
public final class Spectrum {
    /** A block with no symmetry costs the cube of its size. */
    public static final int LARGEST_DENSE = 1000;

    private static final int SMALL = 8;

    private Spectrum() {}

    /** The greatest real part, once so many eigenvalues that conservation pins at 0 are left out. */
    public static double abscissa(SparseOperator matrix, int pinned) {
        double norm = matrix.norm();
        if (!Double.isFinite(norm)) {
            throw new NoAnswer("the drift has no finite slope at the equilibrium");
        }
        List<Complex> found = new ArrayList<>();
        List<Complex> again = new ArrayList<>();
        for (int[] members : StrongComponents.of(matrix)) {
            SparseOperator block = matrix.restricted(members);
            Optional<BlockCirculant> ring = members.length > SMALL ? BlockCirculant.of(block) : Optional.empty();
            if (ring.isEmpty() && members.length > LARGEST_DENSE) {
                throw new NoAnswer("more than " + Prose.count(LARGEST_DENSE, "state")
                        + " all act on one another, and are no uniform ring");
            }
            double[][] dense = ring.isEmpty() ? balanced(block) : new double[0][];
            List<Complex> own = ring.map(BlockCirculant::eigenvalues).orElseGet(() -> ofDense(dense));
            found.addAll(own);
            again.addAll(dense.length > SMALL ? ofDense(perturbed(dense)) : own);
        }
        double rate = greatest(found, pinned, norm);
        if (Math.abs(rate - greatest(again, pinned, norm)) > 1e-7 * norm) {
            throw new NoAnswer("its eigenvalues change with the last digit of the coefficients");
        }
        return Math.abs(rate) < 1e-14 * norm ? 0 : rate;
    }

    private static double greatest(List<Complex> eigenvalues, int pinned, double norm) {
        List<Complex> rising = eigenvalues.stream()
                .sorted(Comparator.comparingDouble(Complex::abs))
                .toList();
        long zeros = rising.stream()
                .limit(pinned)
                .filter(each -> each.abs() <= 1e-6 * norm)
                .count();
        return rising.stream()
                .skip(zeros)
                .mapToDouble(Complex::getReal)
                .max()
                .orElseThrow(() -> new NoAnswer("nothing moves without noise"));
    }

    static List<Complex> ofDense(double[][] matrix) {
        double size = Arrays.stream(matrix)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
        if (matrix.length == 1 || size == 0) {
            return Collections.nCopies(matrix.length, new Complex(matrix[0][0]));
        }
        DMatrixRMaj scaled = new DMatrixRMaj(matrix);
        CommonOps_DDRM.divide(scaled, size);
        EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(matrix.length, false, false);
        if (!solver.decompose(scaled)) {
            throw new NoAnswer("the search for its eigenvalues does not converge");
        }
        return IntStream.range(0, matrix.length)
                .mapToObj(solver::getEigenvalue)
                .map(z -> new Complex(size * z.real, size * z.imaginary))
                .toList();
    }

    /**
     * Rescales the states so that opposite entries along a spanning tree have one size, if that makes the matrix smaller. A flow
     * along an open chain is otherwise so far from normal that rounding ruins its eigenvalues.
     */
    private static double[][] balanced(SparseOperator block) {
        int n = block.size();
        double[] logScale = Vectors.of(n, i -> Double.NaN);
        for (int root = 0; root < n; root++) {
            Deque<Integer> open = new ArrayDeque<>(Double.isNaN(logScale[root]) ? List.of(root) : List.of());
            logScale[root] = open.isEmpty() ? logScale[root] : 0;
            while (!open.isEmpty()) {
                int i = open.remove();
                for (int j : block.columns()[i]) {
                    if (Double.isNaN(logScale[j]) && block.get(j, i) != 0) {
                        logScale[j] = logScale[i] + StrictMath.log(Math.abs(block.get(j, i) / block.get(i, j))) / 2;
                        open.add(j);
                    }
                }
            }
        }
        double[][] plain = new double[n][n];
        double[][] scaled = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j : block.columns()[i]) {
                plain[i][j] = block.get(i, j);
                scaled[i][j] = plain[i][j] * StrictMath.exp(logScale[j] - logScale[i]);
            }
        }
        return squares(scaled) < squares(plain) ? scaled : plain;
    }

    /** The transpose, whose eigenvalues are the same but whose rounding is not. */
    private static double[][] perturbed(double[][] matrix) {
        int n = matrix.length;
        return IntStream.range(0, n)
                .mapToObj(i -> Vectors.of(n, j -> matrix[j][i] * (1 + 1e-15 * ((i + 2 * j) % 3 - 1))))
                .toArray(double[][]::new);
    }

    private static double squares(double[][] matrix) {
        return Arrays.stream(matrix)
                .flatMapToDouble(Arrays::stream)
                .map(entry -> entry * entry)
                .sum();
    }
}
