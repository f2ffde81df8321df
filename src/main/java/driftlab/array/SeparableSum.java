package driftlab.array;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.sum;
import static driftlab.expr.Exprs.unary;

import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Unary;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a summand as a few products of a factor that is free of the summed indices and a factor that is free of all others.
 * A coupling of all sites to all, such as Kuramoto's sin(x[j] - x), then costs one pass over the sites.
 */
record SeparableSum(FreeIndices free, List<String> summed) {
    private static final int MOST_PRODUCTS = 8;

    record Product(Expr outer, Expr inner) {}

    /** Empty if the summand's form does not show it to be separable. */
    Optional<List<Product>> of(Expr e) {
        if (isOuter(e)) {
            return Optional.of(List.of(new Product(e, ONE)));
        }
        if (summed.containsAll(free.of(e))) {
            return Optional.of(List.of(new Product(ONE, e)));
        }
        Optional<List<Product>> found = e instanceof Binary binary
                ? ofBinary(binary)
                : e instanceof Unary unary ? ofUnary(unary) : Optional.empty();
        return found.filter(products -> products.size() <= MOST_PRODUCTS);
    }

    private boolean isOuter(Expr e) {
        return Collections.disjoint(free.of(e), summed);
    }

    private Optional<List<Product>> ofBinary(Binary e) {
        return of(e.left())
                .flatMap(left -> of(e.right()).flatMap(right -> switch (e.op()) {
                    case ADD ->
                        Optional.of(Stream.concat(left.stream(), right.stream()).toList());
                    case SUBTRACT ->
                        Optional.of(Stream.concat(left.stream(), negated(right).stream())
                                .toList());
                    // A product of two differences would lose digits, and could lose its sign.
                    case MULTIPLY ->
                        right.size() == 1
                                ? Optional.of(joined(left, right.get(0), Exprs::multiply))
                                : left.size() == 1
                                        ? Optional.of(joined(right, left.get(0), Exprs::multiply))
                                        : Optional.empty();
                    case DIVIDE ->
                        right.size() == 1 ? Optional.of(joined(left, right.get(0), Exprs::divide)) : Optional.empty();
                    default -> Optional.empty();
                }));
    }

    private Optional<List<Product>> ofUnary(Unary e) {
        return of(e.operand()).flatMap(terms -> switch (e.op()) {
            case NEGATE -> Optional.of(negated(terms));
            case SIN, COS -> ofWave(e.op(), terms);
            default -> Optional.empty();
        });
    }

    /** The addition theorems, where the angle is an outer part plus an inner one. */
    private Optional<List<Product>> ofWave(Unary.Op op, List<Product> angle) {
        Map<Boolean, List<Expr>> parts = angle.stream()
                .map(term -> multiply(term.outer, term.inner))
                .collect(Collectors.partitioningBy(this::isOuter));
        Expr a = sum(parts.getOrDefault(true, List.of()).stream());
        Expr b = sum(parts.getOrDefault(false, List.of()).stream());
        if (!summed.containsAll(free.of(b))) {
            return Optional.empty();
        }
        Expr sinA = unary(Unary.Op.SIN, a);
        Expr cosA = unary(Unary.Op.COS, a);
        boolean isSine = op == Unary.Op.SIN;
        return Optional.of(List.of(
                new Product(isSine ? sinA : cosA, unary(Unary.Op.COS, b)),
                new Product(isSine ? cosA : negate(sinA), unary(Unary.Op.SIN, b))));
    }

    private static List<Product> negated(List<Product> terms) {
        return terms.stream()
                .map(term -> new Product(negate(term.outer), term.inner))
                .toList();
    }

    private static List<Product> joined(List<Product> terms, Product factor, BinaryOperator<Expr> join) {
        return terms.stream()
                .map(term -> new Product(join.apply(term.outer, factor.outer), join.apply(term.inner, factor.inner)))
                .toList();
    }
}
