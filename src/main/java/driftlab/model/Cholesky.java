package driftlab.model;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.subtract;

import driftlab.expr.Binary;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Sizes;
import driftlab.source.Position;
import java.util.Arrays;

/** The Cholesky factor of a positive semi-definite matrix of expressions. */
final class Cholesky {
    /** Below this share of its variance, a variable is taken to be wholly explained by earlier ones. */
    private static final double NOTHING_LEFT = 1e-14;

    private Cholesky() {}

    /** Returns the lower triangle L, padded with zeros, for which L times its transpose is the matrix. */
    static Expr[][] factor(Expr[][] matrix) {
        int size = matrix.length;
        Expr[][] lower = new Expr[size][size];
        for (int i = 0; i < size; i++) {
            Arrays.fill(lower[i], ZERO);
            for (int j = 0; j <= i; j++) {
                Expr rest = matrix[i][j];
                for (int k = 0; k < j; k++) {
                    rest = subtract(rest, multiply(lower[i][k], lower[j][k]));
                }
                lower[i][j] =
                        Sizes.limited(i == j ? root(rest, matrix[i][i]) : share(rest, lower[j][j]), Position.NOWHERE);
            }
        }
        return lower;
    }

    private static Expr root(Expr rest, Expr variance) {
        if (rest instanceof Constant constant && variance instanceof Constant whole) {
            return constant.value() > NOTHING_LEFT * whole.value() ? sqrt(rest) : ZERO;
        }
        return sqrt(rest.equals(variance) ? rest : Exprs.binary(Binary.Op.MAX, rest, ZERO));
    }

    private static Expr share(Expr rest, Expr pivot) {
        return choose(less(number(Math.sqrt(NOTHING_LEFT)), pivot), divide(rest, pivot), ZERO);
    }
}
