package driftlab.step;

import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;

import driftlab.expr.Expr;
import java.util.List;

/** Gaussian elimination written out as assignments. Entries that are zero on paper cost nothing. */
public final class GaussianElimination {
    private GaussianElimination() {}

    /** Solves the system, and overwrites the matrix. There is no pivoting, as all paths share one routine. */
    public static List<Expr> solve(StepWriter step, Expr[][] matrix, List<Expr> rightSide) {
        int size = matrix.length;
        Expr[] x = rightSide.toArray(Expr[]::new);
        for (int pivot = 0; pivot < size; pivot++) {
            for (int row = pivot + 1; row < size; row++) {
                if (!matrix[row][pivot].is(0)) {
                    Expr factor = step.let(divide(matrix[row][pivot], matrix[pivot][pivot]));
                    for (int column = pivot + 1; column < size; column++) {
                        matrix[row][column] =
                                step.let(subtract(matrix[row][column], multiply(factor, matrix[pivot][column])));
                    }
                    x[row] = step.let(subtract(x[row], multiply(factor, x[pivot])));
                }
            }
        }
        for (int row = size - 1; row >= 0; row--) {
            for (int column = row + 1; column < size; column++) {
                x[row] = subtract(x[row], multiply(matrix[row][column], x[column]));
            }
            x[row] = step.let(divide(x[row], matrix[row][row]));
        }
        return List.of(x);
    }
}
