package driftlab.expr;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.power;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.sum;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects like terms and like factors, so that {@code x - x} is 0 and {@code sqrt(x) / sqrt(x)} is 1. It never
 * multiplies out a product of sums. The result equals the original, to rounding, wherever that is finite.
 */
public final class Simplifier {
    private static final int MOST_MONOMIALS = 64;

    /** A coefficient times bases raised to constant powers. */
    private record Term(double coefficient, Map<Expr, Double> powers) {
        static Term of(Expr base) {
            return new Term(1, Map.of(base, 1.0));
        }

        Term times(Term other) {
            Map<Expr, Double> merged = new LinkedHashMap<>(powers);
            other.powers.forEach((base, exponent) -> merged.merge(base, exponent, Double::sum));
            merged.values().removeIf(exponent -> exponent == 0);
            return new Term(coefficient * other.coefficient, merged);
        }

        Term toWholePower(double exponent) {
            Map<Expr, Double> raised = new LinkedHashMap<>(powers);
            raised.replaceAll((base, own) -> own * exponent);
            return new Term(StrictMath.pow(coefficient, exponent), raised);
        }
    }

    private Simplifier() {}

    public static Expr simplify(Expr e) {
        return toExpr(terms(e));
    }

    /** Returns the coefficient of each distinct product of powers, with small products of sums multiplied out, and on request each {@link Aggregate}. */
    public static Map<Map<Expr, Double>, Double> monomials(Expr e, boolean openSums) {
        Map<Map<Expr, Double>, Double> coefficients = new LinkedHashMap<>();
        expanded(e, openSums).forEach(term -> coefficients.put(term.powers(), term.coefficient()));
        return coefficients;
    }

    private static List<Term> expanded(Expr e, boolean openSums) {
        if (openSums && e instanceof Aggregate many && many.isSum()) {
            return collected(many.children().stream()
                    .flatMap(term -> expanded(term, true).stream())
                    .toList());
        }
        List<Term> all = new ArrayList<>();
        for (Term term : terms(e)) {
            List<Term> partial = List.of(new Term(term.coefficient(), Map.of()));
            for (Map.Entry<Expr, Double> factor : term.powers().entrySet()) {
                boolean isSum = factor.getValue() == 1
                        && (terms(factor.getKey()).size() > 1
                                || (openSums && factor.getKey() instanceof Aggregate many && many.isSum()));
                List<Term> parts = isSum && partial.size() < MOST_MONOMIALS
                        ? expanded(factor.getKey(), openSums)
                        : List.of(new Term(1, Map.of(factor.getKey(), factor.getValue())));
                partial = partial.stream()
                        .flatMap(a -> parts.stream().map(a::times))
                        .toList();
            }
            all.addAll(partial);
        }
        return collected(all);
    }

    private static List<Term> terms(Expr e) {
        if (e instanceof Constant constant) {
            return constant.is(0) ? List.of() : List.of(new Term(constant.value(), Map.of()));
        }
        if (e instanceof Unary unary && unary.op() == Unary.Op.NEGATE) {
            return scaled(-1, terms(unary.operand()));
        }
        if (e instanceof Unary unary && unary.op() == Unary.Op.SQRT) {
            return raised(terms(unary.operand()), 0.5);
        }
        if (e instanceof Binary binary) {
            switch (binary.op()) {
                case ADD, SUBTRACT -> {
                    List<Term> both = new ArrayList<>(terms(binary.left()));
                    both.addAll(scaled(binary.op() == Binary.Op.ADD ? 1 : -1, terms(binary.right())));
                    return collected(both);
                }
                case MULTIPLY -> {
                    return product(terms(binary.left()), terms(binary.right()));
                }
                case DIVIDE -> {
                    return product(terms(binary.left()), raised(terms(binary.right()), -1));
                }
                case POWER -> {
                    if (simplify(binary.right()) instanceof Constant exponent) {
                        return raised(terms(binary.left()), exponent.value());
                    }
                }
                default -> {}
            }
        }
        Expr inside = e instanceof Aggregate ? e : e.map(Simplifier::simplify);
        return inside instanceof Constant ? terms(inside) : List.of(Term.of(inside));
    }

    private static List<Term> collected(List<Term> terms) {
        Map<Map<Expr, Double>, Double> coefficients = new LinkedHashMap<>();
        terms.forEach(term -> coefficients.merge(term.powers(), term.coefficient(), Double::sum));
        return coefficients.entrySet().stream()
                .filter(entry -> entry.getValue() != 0)
                .map(entry -> new Term(entry.getValue(), entry.getKey()))
                .toList();
    }

    private static List<Term> scaled(double factor, List<Term> terms) {
        return terms.stream()
                .map(term -> new Term(factor * term.coefficient(), term.powers()))
                .toList();
    }

    private static List<Term> product(List<Term> a, List<Term> b) {
        return a.isEmpty() || b.isEmpty() ? List.of() : List.of(asOne(a).times(asOne(b)));
    }

    private static List<Term> raised(List<Term> base, double exponent) {
        if (exponent == 0) {
            return terms(ONE);
        }
        if (toExpr(base) instanceof Constant constant) {
            return terms(number(StrictMath.pow(constant.value(), exponent)));
        }
        // A fractional power does not pass through a product: sqrt(x * x) is not x.
        return List.of(
                exponent == Math.rint(exponent)
                        ? asOne(base).toWholePower(exponent)
                        : new Term(1, Map.of(toExpr(base), exponent)));
    }

    private static Term asOne(List<Term> terms) {
        return terms.size() == 1 ? terms.get(0) : Term.of(toExpr(terms));
    }

    private static Expr toExpr(List<Term> terms) {
        // Gains before losses reads better, and needs no leading minus sign.
        Expr total =
                sum(terms.stream().filter(term -> !(term.coefficient() < 0)).map(term -> toExpr(term, 1)));
        for (Term loss : terms) {
            if (loss.coefficient() < 0) {
                total = total.is(0) ? toExpr(loss, 1) : subtract(total, toExpr(loss, -1));
            }
        }
        return total;
    }

    private static Expr toExpr(Term term, double sign) {
        Expr above = number(sign * term.coefficient());
        Expr below = ONE;
        for (Map.Entry<Expr, Double> factor : term.powers().entrySet()) {
            double size = Math.abs(factor.getValue());
            Expr raised = size == 0.5 ? sqrt(factor.getKey()) : power(factor.getKey(), number(size));
            if (factor.getValue() > 0) {
                above = multiply(above, raised);
            } else {
                below = multiply(below, raised);
            }
        }
        return divide(above, below);
    }
}
