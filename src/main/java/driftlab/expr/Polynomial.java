package driftlab.expr;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sum;
import static driftlab.expr.Exprs.symbol;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** An expression as a polynomial in one variable. The coefficients, lowest power first, are free of that variable. */
public record Polynomial(List<Expr> coefficients) {
    private static final int HIGHEST_DEGREE = 8;

    /** Returns the polynomial, if the expression is written as one of modest degree. */
    public static Optional<Polynomial> in(Expr e, String variable) {
        if (!e.dependsOn(variable)) {
            return Optional.of(new Polynomial(List.of(e)));
        }
        if (e instanceof Symbol) {
            return Optional.of(new Polynomial(List.of(ZERO, ONE)));
        }
        if (e instanceof Unary unary && unary.op() == Unary.Op.NEGATE) {
            return in(unary.operand(), variable).map(p -> p.each(Exprs::negate));
        }
        if (e instanceof Choice c && !c.condition().dependsOn(variable)) {
            return in(c.then(), variable)
                    .flatMap(p ->
                            in(c.otherwise(), variable).map(q -> p.pairwise(q, (a, b) -> choose(c.condition(), a, b))));
        }
        if (e instanceof Aggregate terms && terms.isSum()) {
            return ofSum(terms, variable);
        }
        if (e instanceof Binary binary) {
            return in(binary.left(), variable)
                    .flatMap(p -> in(binary.right(), variable).flatMap(q -> p.combine(binary.op(), q)))
                    .filter(p -> p.degree() <= HIGHEST_DEGREE);
        }
        return Optional.empty();
    }

    /** Rewrites by Horner's rule where possible, so that all that is free of the variable is computed once. */
    public static Expr horner(Expr e, String variable) {
        Expr simple = Simplifier.simplify(e);
        // To take a sum apart for each of its states would cost the square of their number.
        return simple.contains(Aggregate.class::isInstance)
                ? simple
                : in(simple, variable)
                        .map(p -> p.each(Simplifier::simplify).at(symbol(variable)))
                        .orElse(simple);
    }

    private static Optional<Polynomial> ofSum(Aggregate terms, String variable) {
        List<Polynomial> parts = terms.children().stream()
                .flatMap(term -> in(term, variable).stream())
                .toList();
        int degree = parts.stream().mapToInt(Polynomial::degree).max().orElse(0);
        return parts.size() < terms.children().size()
                ? Optional.empty()
                : Optional.of(new Polynomial(IntStream.rangeClosed(0, degree)
                        .mapToObj(order -> sum(parts.stream().map(p -> p.coefficient(order))))
                        .toList()));
    }

    public int degree() {
        return coefficients.size() - 1;
    }

    public Expr coefficient(int order) {
        return order <= degree() ? coefficients.get(order) : ZERO;
    }

    private Expr at(Expr x) {
        Expr value = ZERO;
        for (int order = degree(); order >= 0; order--) {
            value = add(multiply(value, x), coefficient(order));
        }
        return value;
    }

    private Optional<Polynomial> combine(Binary.Op op, Polynomial other) {
        Expr scalar = other.coefficient(0);
        return switch (op) {
            case ADD -> Optional.of(pairwise(other, Exprs::add));
            case SUBTRACT -> Optional.of(pairwise(other, Exprs::subtract));
            case MULTIPLY -> Optional.of(times(other));
            case DIVIDE -> other.degree() == 0 ? Optional.of(each(c -> divide(c, scalar))) : Optional.empty();
            case POWER ->
                IntStream.rangeClosed(1, HIGHEST_DEGREE)
                        .filter(n -> other.degree() == 0 && scalar.is(n))
                        .mapToObj(n -> Collections.nCopies(n, this).stream()
                                .reduce(Polynomial::times)
                                .orElseThrow())
                        .findFirst();
            default -> Optional.empty();
        };
    }

    private Polynomial each(UnaryOperator<Expr> change) {
        return new Polynomial(coefficients.stream().map(change).toList());
    }

    private Polynomial pairwise(Polynomial other, BinaryOperator<Expr> join) {
        return new Polynomial(IntStream.rangeClosed(0, Math.max(degree(), other.degree()))
                .mapToObj(order -> join.apply(coefficient(order), other.coefficient(order)))
                .toList());
    }

    private Polynomial times(Polynomial other) {
        return new Polynomial(IntStream.rangeClosed(0, degree() + other.degree())
                .mapToObj(order -> sum(IntStream.rangeClosed(0, order)
                        .mapToObj(k -> multiply(coefficient(k), other.coefficient(order - k)))))
                .toList());
    }
}
