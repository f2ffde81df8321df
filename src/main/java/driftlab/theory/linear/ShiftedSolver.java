package driftlab.theory.linear;

import driftlab.support.Vectors;
import driftlab.theory.numeric.NoAnswer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** Solves systems in {@code shift - A}, by sparse LU in an order that keeps the band narrow (Cuthill and McKee 1969). */
public final class ShiftedSolver {
    /** The work of a factorisation, as the size times the square of the band, beyond which none is tried. */
    private static final double MOST_WORK = 4e9;

    private final SparseOperator matrix;
    private final int[] place;
    private final double work;

    public ShiftedSolver(SparseOperator matrix) {
        this.matrix = matrix;
        SparseOperator transposed = matrix.transposed();
        int n = matrix.size();
        int[][] neighbours = new int[n][];
        Arrays.setAll(
                neighbours,
                i -> IntStream.concat(
                                Arrays.stream(matrix.columns()[i]),
                                Arrays.stream(transposed.columns()[i]))
                        .distinct()
                        .toArray());
        place = reversedBreadthFirst(neighbours);
        work = IntStream.range(0, n)
                .mapToDouble(i -> 1.0
                        + place[i]
                        - Arrays.stream(neighbours[i]).map(k -> place[k]).reduce(place[i], Math::min))
                .map(band -> band * Math.min(band, 1.0 + 4.0 * Math.sqrt(n) + (double) matrix.entries() / n))
                .sum();
        if (work > MOST_WORK) {
            throw new NoAnswer("the model has too many states that are too closely coupled");
        }
    }

    /** About how many operations one factorisation takes. */
    public double work() {
        return work;
    }

    /** The solution for each right side; NaN if the matrix is singular. */
    public UnaryOperator<double[]> at(double shift) {
        int n = matrix.size();
        DMatrixSparseTriplet entries = new DMatrixSparseTriplet(n, n, (int) matrix.entries() + n);
        for (int i = 0; i < n; i++) {
            entries.addItem(place[i], place[i], shift - matrix.get(i, i));
            for (int k = 0; k < matrix.columns()[i].length; k++) {
                if (matrix.columns()[i][k] != i) {
                    entries.addItem(place[i], place[matrix.columns()[i][k]], -matrix.values()[i][k]);
                }
            }
        }
        LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
        if (!solver.setA(DConvertMatrixStruct.convert(entries, new DMatrixSparseCSC(n, n)))) {
            return right -> Vectors.of(n, i -> Double.NaN);
        }
        return right -> {
            DMatrixRMaj given = new DMatrixRMaj(n, 1);
            DMatrixRMaj solved = new DMatrixRMaj(n, 1);
            for (int i = 0; i < n; i++) {
                given.data[place[i]] = right[i];
            }
            solver.solve(given, solved);
            return Vectors.of(n, i -> solved.data[place[i]]);
        };
    }

    private static int[] reversedBreadthFirst(int[][] neighbours) {
        int[] place = new int[neighbours.length];
        Arrays.fill(place, -1);
        Comparator<Integer> byDegree = Comparator.comparingInt(i -> neighbours[i].length);
        int next = neighbours.length;
        for (int root :
                IntStream.range(0, neighbours.length).boxed().sorted(byDegree).toList()) {
            Deque<Integer> open = new ArrayDeque<>(List.of(root));
            while (!open.isEmpty()) {
                int node = open.remove();
                if (place[node] < 0) {
                    place[node] = --next;
                    Arrays.stream(neighbours[node])
                            .filter(k -> place[k] < 0)
                            .boxed()
                            .sorted(byDegree)
                            .forEachOrdered(open::add);
                }
            }
        }
        return place;
    }
}
