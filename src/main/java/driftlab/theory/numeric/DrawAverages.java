package driftlab.theory.numeric;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.number;

import driftlab.expr.Binary;
import driftlab.expr.Constant;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Unary;
import driftlab.support.Sorted;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;

/** Averages over the random draws in an expression that holds no other unknowns. */
public final class DrawAverages {
    private static final int MOST_DRAWS = 3;
    private static final int MOST_INTEGERS = 100_000;
    private static final double[] NORMAL_CUTS = {-12, -8, -5, -3, -1.5, 0, 1.5, 3, 5, 8, 12};

    private DrawAverages() {}

    /** The value of what must be the same on every path. Draws may cancel, as in x + (1 - x). */
    public static double fixed(Expr e, String what) {
        if (e instanceof Constant constant) {
            return constant.value();
        }
        double value = sample(e, 0);
        double size = e.find(Draw.class).stream()
                .mapToDouble(draw -> Math.abs(sample(draw, 0)))
                .sum();
        for (int trial = 1; trial < 32; trial++) {
            if (!(Math.abs(sample(e, trial) - value) <= 1e-13 * (size + Math.abs(value)))) {
                throw new NoAnswer(what + " holds a random draw, so it differs from path to path");
            }
        }
        return value;
    }

    /** The value at one of an evenly spread sequence of outcomes (Richtmyer's). */
    static double sample(Expr e, int trial) {
        List<Draw> draws = List.copyOf(e.find(Draw.class));
        double[] values = new double[draws.size()];
        ToDoubleFunction<Expr> drawn = leaf -> values[draws.indexOf(leaf)];
        int prime = 1;
        for (int i = 0; i < values.length; i++) {
            Draw draw = draws.get(i);
            prime = Primes.nextPrime(prime + 1);
            double probability = (0.5 + trial * Math.sqrt(prime)) % 1;
            values[i] = draw.law()
                    .quantile(draw.first().evaluate(drawn), draw.second().evaluate(drawn), probability);
        }
        return e.evaluate(drawn);
    }

    public static double mean(Expr e) {
        if (e instanceof Constant constant) {
            return constant.value();
        }
        if (e instanceof Draw draw) {
            if (draw.first() instanceof Constant && draw.second() instanceof Constant) {
                check(draw);
            }
            return switch (draw.law()) {
                case NORMAL, EXPONENTIAL, POISSON -> mean(draw.first());
                case UNIFORM, INTEGERS -> (mean(draw.first()) + mean(draw.second())) / 2;
                case GAMMA, BINOMIAL -> mean(Exprs.multiply(draw.first(), draw.second()));
                case LOGNORMAL -> mean(Exprs.exp(add(draw.first(), Exprs.multiply(0.5, Exprs.square(draw.second())))));
            };
        }
        if (e instanceof Unary unary && unary.op() == Unary.Op.NEGATE) {
            return -mean(unary.operand());
        }
        if (e instanceof Binary binary && passesMeans(binary)) {
            return binary.op().apply(mean(binary.left()), mean(binary.right()));
        }
        return mean(e, x -> x, new double[0], 1e-12);
    }

    private static boolean passesMeans(Binary e) {
        return switch (e.op()) {
            case ADD, SUBTRACT -> true;
            case MULTIPLY ->
                Collections.disjoint(e.left().find(Draw.class), e.right().find(Draw.class));
            case DIVIDE -> e.right() instanceof Constant;
            default -> false;
        };
    }

    /** The mean of g(e), where g may have a kink or a jump at the given values. */
    public static double mean(Expr e, DoubleUnaryOperator g, double[] kinks, double tolerance) {
        if (e instanceof Constant constant) {
            return g.applyAsDouble(constant.value());
        }
        Set<Draw> draws = e.find(Draw.class);
        if (draws.isEmpty() || draws.size() > MOST_DRAWS) {
            throw new NoAnswer("it would have to be averaged over more than three draws");
        }
        // Children come first, so this draw's arguments are numbers.
        Draw draw = draws.iterator().next();
        double a = check(draw);
        double b = ((Constant) draw.second()).value();
        DoubleUnaryOperator given = x -> mean(e.replace(draw::isSame, number(x)), g, kinks, tolerance);
        if (draw.law() == Draw.Law.INTEGERS) {
            if (b - a > MOST_INTEGERS) {
                throw new NoAnswer("it would have to be averaged over more than 100,000 whole numbers");
            }
            return IntStream.rangeClosed(0, (int) (b - a))
                            .mapToDouble(i -> given.applyAsDouble(a + i))
                            .sum()
                    / (b - a + 1);
        }
        if (draw.law().counts()) {
            DiscreteLaw values = DiscreteLaw.listed(draw.law(), a, b);
            return IntStream.range(0, values.size())
                    .mapToDouble(i -> values.weights()[i] * given.applyAsDouble(values.values()[i]))
                    .sum();
        }
        boolean normal = draw.law() != Draw.Law.UNIFORM;
        DoubleUnaryOperator value = s -> normal ? draw.law().atNormalScore(a, b, s) : a + (b - a) * s;
        double[] cuts = normal ? NORMAL_CUTS : new double[] {0, 1};
        if (draws.size() == 1) {
            Expr marked = e;
            for (double kink : kinks) {
                marked = add(marked, less(e, number(kink)));
            }
            double[] grid = SearchGrids.of(cuts[0], cuts[cuts.length - 1], 16, 1, 2);
            cuts = Sorted.merged(cuts, Discontinuities.on(grid, marked, change -> {
                Formula formula = new Formula(change, List.of(draw));
                return s -> formula.applyAsDouble(value.applyAsDouble(s));
            }));
        }
        double mean = Quadrature.integral(
                s -> given.applyAsDouble(value.applyAsDouble(s))
                        * (normal ? StrictMath.exp(-s * s / 2) / Math.sqrt(2 * Math.PI) : 1),
                cuts,
                tolerance);
        if (!Double.isFinite(mean)) {
            throw new NoAnswer("the average over the initial values does not converge");
        }
        return mean;
    }

    /** Returns the first argument of a draw whose arguments are numbers, if they name a law. */
    private static double check(Draw draw) {
        if (draw.first() instanceof Constant a
                && draw.second() instanceof Constant b
                && draw.law().accepts(a.value(), b.value())) {
            return a.value();
        }
        throw new NoAnswer("the arguments of " + draw.law().spelling() + " name no law");
    }
}
