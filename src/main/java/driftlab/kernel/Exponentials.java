package driftlab.kernel;

import java.util.Arrays;

/** exp, log, powers and tanh from IEEE arithmetic alone, with the range reductions of Cody and Waite (1980). */
record Exponentials(DataflowGraph g) {
    /** Adding this rounds to a whole number, which then stands in the low bits. */
    static final double ROUNDER = 0x1.8p52;

    /** Up to this size of argument, exp is a normal number. */
    static final double MODERATE = 700;

    private static final double LN2 = 0x1.62e42fefa39efp-1;
    private static final double LN2_REST = 0x1.abc9e3b39803fp-56;
    private static final long UNIT_BITS = Double.doubleToLongBits(1);
    private static final long ROOT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));
    private static final long MANTISSA = (1L << 52) - 1;

    GraphNode exponential(GraphNode x) {
        GraphNode held = g.ifLess(x, -746, g.constant(-746), g.ifGreater(x, 710, g.constant(710), x));
        GraphNode rounded = g.fma(held, 1 / LN2, g.constant(ROUNDER));
        // Two factors, as 2^k itself may lie beyond the range of doubles.
        GraphNode half = g.fma(g.plus(rounded, -ROUNDER), 0.5, g.constant(ROUNDER));
        GraphNode otherHalf = g.plus(g.minus(rounded, half), ROUNDER);
        return g.times(g.times(g.plus(remainderExpm1(held, rounded), 1), twoTo(half)), twoTo(otherHalf));
    }

    /** exp of an argument that is known to be no larger than {@link #MODERATE} in size. */
    GraphNode moderateExponential(GraphNode held) {
        GraphNode rounded = g.fma(held, 1 / LN2, g.constant(ROUNDER));
        GraphNode scale = twoTo(rounded);
        return g.fma(remainderExpm1(held, rounded), scale, scale);
    }

    GraphNode logarithm(GraphNode x) {
        GraphNode normal = g.ifLess(x, Double.MIN_NORMAL, g.times(x, 0x1p54), x);
        GraphNode value =
                logOfNormal(normal, g.ifLess(x, Double.MIN_NORMAL, g.constant(-54 - 1023), g.constant(-1023)), 1);
        GraphNode notPositive = g.ifEqual(x, 0, g.constant(Double.NEGATIVE_INFINITY), g.constant(Double.NaN));
        return g.ifGreater(x, 0, g.ifLess(x, Double.POSITIVE_INFINITY, value, x), notPositive);
    }

    /** A multiple of the log of a number that is known to be positive, finite and normal. */
    GraphNode logOfNormal(GraphNode x, double factor) {
        return logOfNormal(x, g.constant(-1023), factor);
    }

    GraphNode raised(GraphNode base, GraphNode exponent) {
        GraphNode size = exponential(g.times(exponent, logarithm(g.apply(Op.ABS, base))));
        GraphNode half = g.times(exponent, 0.5);

        GraphNode signIfNegative = g.apply(
                Op.IF_EQUAL,
                exponent,
                g.floor(exponent),
                g.apply(Op.IF_EQUAL, half, g.floor(half), g.constant(1), g.constant(-1)),
                g.constant(Double.NaN));
        return g.ifEqual(exponent, 0, g.constant(1), g.ifLess(base, 0, g.times(size, signIfNegative), size));
    }

    /** A whole power by repeated squaring. */
    GraphNode raised(GraphNode base, int exponent) {
        if (exponent <= 1) {
            return exponent == 1
                    ? base
                    : exponent == 0 ? g.constant(1) : g.over(g.constant(1), raised(base, -exponent));
        }
        GraphNode root = raised(base, exponent / 2);
        return exponent % 2 == 0 ? g.times(root, root) : g.times(g.times(root, root), base);
    }

    GraphNode tanh(GraphNode x) {
        GraphNode size = g.apply(Op.ABS, x);
        GraphNode twice = g.ifGreater(size, 20, g.constant(40), g.plus(size, size));
        GraphNode rounded = g.fma(twice, 1 / LN2, g.constant(ROUNDER));
        GraphNode scale = twoTo(rounded);
        GraphNode expm1 = g.fma(remainderExpm1(twice, rounded), scale, g.plus(scale, -1));
        return g.signedBy(g.over(expm1, g.plus(expm1, 2)), g.toBits(x));
    }

    /** exp(x - k log 2) - 1, given k + ROUNDER. */
    private GraphNode remainderExpm1(GraphNode x, GraphNode rounded) {
        GraphNode k = g.plus(rounded, -ROUNDER);
        GraphNode r = g.fma(k, -LN2_REST, g.fma(k, -LN2, x));
        return g.times(r, g.polynomial(r, Approximations.EXPM1));
    }

    /** 2^k, given k + ROUNDER. */
    private GraphNode twoTo(GraphNode rounded) {
        return g.fromBits(g.apply(Op.LONG_ADD, g.shiftLeft(g.toBits(rounded), 52), g.bits(UNIT_BITS)));
    }

    /** Splits x into 2^k m with m near 1, where log(m) = 2 artanh((m - 1) / (m + 1)). */
    private GraphNode logOfNormal(GraphNode x, GraphNode exponentOffset, double factor) {
        GraphNode moved = g.apply(Op.LONG_ADD, g.toBits(x), g.bits(UNIT_BITS - ROOT_HALF_BITS));
        GraphNode biased = g.fromBits(g.apply(Op.OR, g.shiftRight(moved, 52), g.bits(Double.doubleToLongBits(0x1p52))));
        GraphNode k = exponentOffset.op == Op.CONSTANT
                ? g.plus(biased, Double.longBitsToDouble(exponentOffset.immediate) - 0x1p52)
                : g.plus(g.plus(biased, -0x1p52), exponentOffset);
        GraphNode m =
                g.fromBits(g.apply(Op.LONG_ADD, g.apply(Op.AND, moved, g.bits(MANTISSA)), g.bits(ROOT_HALF_BITS)));
        GraphNode s = g.over(g.plus(m, -1), g.plus(m, 1));
        GraphNode z = g.times(s, s);
        double[] series = Arrays.stream(Approximations.LOG)
                .map(coefficient -> factor * coefficient)
                .toArray();
        return g.fma(k, factor * LN2, g.times(s, g.fma(z, g.polynomial(z, series), g.constant(2 * factor))));
    }
}
