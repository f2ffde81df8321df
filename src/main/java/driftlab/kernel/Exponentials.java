package driftlab.kernel;

import java.util.Arrays;

/** exp, log, powers and tanh from IEEE arithmetic alone, with the range reductions of Cody and Waite (1980). */
record Exponentials(Graph g) {
    /** Adding this rounds to a whole number, which then stands in the low bits. */
    static final double ROUNDER = 0x1.8p52;

    /** Up to this size of argument, exp is a normal number. */
    static final double MODERATE = 700;

    private static final double LN2 = 0x1.62e42fefa39efp-1;
    private static final double LN2_REST = 0x1.abc9e3b39803fp-56;
    private static final long UNIT_BITS = Double.doubleToLongBits(1);
    private static final long ROOT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));
    private static final long MANTISSA = (1L << 52) - 1;

    Node exponential(Node x) {
        Node held = g.ifLess(x, -746, g.constant(-746), g.ifGreater(x, 710, g.constant(710), x));
        Node rounded = g.fma(held, 1 / LN2, g.constant(ROUNDER));
        // Two factors, as 2^k itself may lie beyond the range of doubles.
        Node half = g.fma(g.plus(rounded, -ROUNDER), 0.5, g.constant(ROUNDER));
        Node otherHalf = g.plus(g.minus(rounded, half), ROUNDER);
        return g.times(g.times(g.plus(remainderExpm1(held, rounded), 1), twoTo(half)), twoTo(otherHalf));
    }

    /** exp of an argument that is known to be no larger than {@link #MODERATE} in size. */
    Node moderateExponential(Node held) {
        Node rounded = g.fma(held, 1 / LN2, g.constant(ROUNDER));
        Node scale = twoTo(rounded);
        return g.fma(remainderExpm1(held, rounded), scale, scale);
    }

    Node logarithm(Node x) {
        Node normal = g.ifLess(x, Double.MIN_NORMAL, g.times(x, 0x1p54), x);
        Node value = logOfNormal(normal, g.ifLess(x, Double.MIN_NORMAL, g.constant(-54 - 1023), g.constant(-1023)), 1);
        Node notPositive = g.ifEqual(x, 0, g.constant(Double.NEGATIVE_INFINITY), g.constant(Double.NaN));
        return g.ifGreater(x, 0, g.ifLess(x, Double.POSITIVE_INFINITY, value, x), notPositive);
    }

    /** A multiple of the log of a number that is known to be positive, finite and normal. */
    Node logOfNormal(Node x, double factor) {
        return logOfNormal(x, g.constant(-1023), factor);
    }

    Node raised(Node base, Node exponent) {
        Node size = exponential(g.times(exponent, logarithm(g.apply(Op.ABS, base))));
        Node half = g.times(exponent, 0.5);

        Node signIfNegative = g.apply(
                Op.IF_EQUAL,
                exponent,
                g.floor(exponent),
                g.apply(Op.IF_EQUAL, half, g.floor(half), g.constant(1), g.constant(-1)),
                g.constant(Double.NaN));
        return g.ifEqual(exponent, 0, g.constant(1), g.ifLess(base, 0, g.times(size, signIfNegative), size));
    }

    /** A whole power by repeated squaring. */
    Node raised(Node base, int exponent) {
        if (exponent <= 1) {
            return exponent == 1
                    ? base
                    : exponent == 0 ? g.constant(1) : g.over(g.constant(1), raised(base, -exponent));
        }
        Node root = raised(base, exponent / 2);
        return exponent % 2 == 0 ? g.times(root, root) : g.times(g.times(root, root), base);
    }

    Node tanh(Node x) {
        Node size = g.apply(Op.ABS, x);
        Node twice = g.ifGreater(size, 20, g.constant(40), g.plus(size, size));
        Node rounded = g.fma(twice, 1 / LN2, g.constant(ROUNDER));
        Node scale = twoTo(rounded);
        Node expm1 = g.fma(remainderExpm1(twice, rounded), scale, g.plus(scale, -1));
        return g.signedBy(g.over(expm1, g.plus(expm1, 2)), g.toBits(x));
    }

    /** exp(x - k log 2) - 1, given k + ROUNDER. */
    private Node remainderExpm1(Node x, Node rounded) {
        Node k = g.plus(rounded, -ROUNDER);
        Node r = g.fma(k, -LN2_REST, g.fma(k, -LN2, x));
        return g.times(r, g.polynomial(r, Approximations.EXPM1));
    }

    /** 2^k, given k + ROUNDER. */
    private Node twoTo(Node rounded) {
        return g.fromBits(g.apply(Op.LONG_ADD, g.shiftLeft(g.toBits(rounded), 52), g.bits(UNIT_BITS)));
    }

    /** Splits x into 2^k m with m near 1, where log(m) = 2 artanh((m - 1) / (m + 1)). */
    private Node logOfNormal(Node x, Node exponentOffset, double factor) {
        Node moved = g.apply(Op.LONG_ADD, g.toBits(x), g.bits(UNIT_BITS - ROOT_HALF_BITS));
        Node biased = g.fromBits(g.apply(Op.OR, g.shiftRight(moved, 52), g.bits(Double.doubleToLongBits(0x1p52))));
        Node k = exponentOffset.op == Op.CONSTANT
                ? g.plus(biased, Double.longBitsToDouble(exponentOffset.immediate) - 0x1p52)
                : g.plus(g.plus(biased, -0x1p52), exponentOffset);
        Node m = g.fromBits(g.apply(Op.LONG_ADD, g.apply(Op.AND, moved, g.bits(MANTISSA)), g.bits(ROOT_HALF_BITS)));
        Node s = g.over(g.plus(m, -1), g.plus(m, 1));
        Node z = g.times(s, s);
        double[] series = Arrays.stream(Approximations.LOG)
                .map(coefficient -> factor * coefficient)
                .toArray();
        return g.fma(k, factor * LN2, g.times(s, g.fma(z, g.polynomial(z, series), g.constant(2 * factor))));
    }
}
