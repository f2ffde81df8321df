package driftlab.equation;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.subtract;

import driftlab.expr.Aggregate;
import driftlab.expr.Binary;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A sum that is built term by term. A long one becomes an {@link Aggregate}, and a short one stays as it was written. */
final class LinearCombination {
    private record Term(boolean negative, Expr size) {}

    private final List<Term> terms = new ArrayList<>(2);

    static List<LinearCombination> zeros(int count) {
        return Stream.generate(LinearCombination::new).limit(count).toList();
    }

    /** Adds an amount times a direction to a vector of sums. */
    static void addTo(List<LinearCombination> totals, SparseVector direction, Expr amount) {
        for (SparseVector.Entry entry : direction.entries()) {
            totals.get(entry.index())
                    .terms
                    .add(
                            entry.value() instanceof Constant c && c.value() < 0
                                    ? new Term(true, multiply(-c.value(), amount))
                                    : new Term(false, multiply(entry.value(), amount)));
        }
    }

    Expr total() {
        List<Expr> signed = terms.stream()
                .map(term -> term.negative ? negate(term.size) : term.size)
                .toList();
        if (Aggregate.suits(signed)) {
            return Aggregate.of(Binary.Op.ADD, signed);
        }
        Expr total = ZERO;
        for (Term term : terms) {
            total = term.negative ? subtract(total, term.size) : add(total, term.size);
        }
        return total;
    }
}
