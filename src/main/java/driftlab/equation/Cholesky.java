package driftlab.equation;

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
import driftlab.expr.ExpressionSize;
import driftlab.expr.Exprs;
import driftlab.source.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The Cholesky factor of a positive semi-definite matrix of expressions. */
final class Cholesky {
    /** Below this share of its variance, a variable is taken to be wholly explained by earlier ones. */
    private static final double NOTHING_LEFT = 1e-14;

    private Cholesky() {}

    /** From the rows of a matrix up to its diagonal, returns those of the L whose product with its transpose it is. */
    static List<SparseVector> factor(List<SparseVector> matrix) {
        List<SparseVector> lower = new ArrayList<>();
        for (int i = 0; i < matrix.size(); i++) {
            SparseVector given = matrix.get(i);
            SortedMap<Integer, Expr> row = new TreeMap<>();
            // Nothing fills in to the left of a row's first entry.
            for (int j = given.indices().findFirst().orElse(i); j <= i; j++) {
                Expr rest = given.get(j);
                for (Map.Entry<Integer, Expr> k : row.entrySet()) {
                    rest = subtract(
                            rest,
                            multiply(
                                    k.getValue(),
                                    i == j ? k.getValue() : lower.get(j).get(k.getKey())));
                }
                row.put(
                        j,
                        ExpressionSize.limited(
                                i == j
                                        ? root(rest, given.get(i))
                                        : share(rest, lower.get(j).get(j)),
                                Position.NOWHERE));
            }
            lower.add(SparseVector.of(row));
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
