package driftlab.kernel;

import java.util.Arrays;

/** The rarer functions, from the exponential, the logarithm and the arctangent. */
record SpecialFunctions(DataflowGraph g) {
    /** From here on erf is 1 to the last bit. */
    private static final double ERF_SATURATES = 6;

    private static final int ERF_TERMS = 110;

    /** The series of positive terms in Abramowitz and Stegun, 7.1.6. */
    GraphNode erf(GraphNode x) {
        double[] coefficients = new double[ERF_TERMS];
        Arrays.setAll(coefficients, n -> n == 0 ? 2 / Math.sqrt(Math.PI) : coefficients[n - 1] * 2 / (2 * n + 1));
        GraphNode size = g.apply(Op.ABS, x);
        GraphNode held = g.ifGreater(size, ERF_SATURATES, g.constant(0), size);
        GraphNode square = g.times(held, held);
        GraphNode series = g.times(
                g.times(held, g.polynomial(square, coefficients)),
                new Exponentials(g).exponential(g.apply(Op.NEGATE, square)));
        GraphNode one = g.constant(1);
        return g.signedBy(g.ifGreater(size, ERF_SATURATES, one, g.ifGreater(series, 1, one, series)), g.toBits(x));
    }

    GraphNode asin(GraphNode x) {
        return new Trigonometry(g).atan(g.over(x, g.apply(Op.SQRT, g.times(g.minus(g.constant(1), x), g.plus(x, 1)))));
    }

    GraphNode acos(GraphNode x) {
        return g.times(new Trigonometry(g).atan(g.apply(Op.SQRT, g.over(g.minus(g.constant(1), x), g.plus(x, 1)))), 2);
    }

    /** The difference of two exponentials would lose its digits near 0. */
    GraphNode sinh(GraphNode x) {
        return g.times(new Exponentials(g).tanh(x), cosh(x));
    }

    GraphNode cosh(GraphNode x) {
        GraphNode grown = new Exponentials(g).exponential(g.apply(Op.ABS, x));
        return g.times(g.plus(grown, g.over(g.constant(1), grown)), 0.5);
    }

    /** A power of ten must give a whole number, or its floor would be one too low. */
    GraphNode log10(GraphNode x) {
        GraphNode value = g.times(new Exponentials(g).logarithm(x), 1 / StrictMath.log(10));
        GraphNode whole = g.floor(g.plus(value, 0.5));
        return g.apply(
                Op.IF_LESS,
                g.apply(Op.ABS, g.minus(value, whole)),
                g.times(g.apply(Op.ABS, whole), 0x1p-51),
                whole,
                value);
    }
}
