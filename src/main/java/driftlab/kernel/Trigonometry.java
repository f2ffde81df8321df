package driftlab.kernel;

/** sin, cos, tan and atan from IEEE arithmetic alone. */
record Trigonometry(Graph g) {
    /** pi / 2 in three parts, which with fma reduce any angle below LARGEST_ANGLE (Cody and Waite 1980). */
    private static final double[] QUARTER_TURN = {0x1.921fb54442d18p0, 0x1.1a62633145c07p-54, -0x1.f1976b7ed8fbcp-110};

    private static final double LARGEST_ANGLE = 1e13;

    Node sin(Node x) {
        return sinAfterQuarterTurns(x, 0);
    }

    Node cos(Node x) {
        return sinAfterQuarterTurns(x, 1);
    }

    Node tan(Node x) {
        return g.over(sin(x), cos(x));
    }

    /** sin for |r| up to pi / 4. */
    Node smallSin(Node r) {
        Node z = g.times(r, r);
        return g.fma(g.times(r, z), g.polynomial(z, Approximations.SIN), r);
    }

    /** cos for |r| up to pi / 4. */
    Node smallCos(Node r) {
        Node z = g.times(r, r);
        return g.fma(z, g.polynomial(z, Approximations.COS), g.constant(1));
    }

    Node atan(Node x) {
        Node size = g.apply(Op.ABS, x);
        Node r = g.over(
                byOctant(size, size, g.plus(size, -1), g.constant(-1)),
                byOctant(size, g.constant(1), g.plus(size, 1), size));
        Node z = g.times(r, r);
        Node small = g.fma(g.times(r, z), g.polynomial(z, Approximations.ATAN), r);
        Node centre = byOctant(size, g.constant(0), g.constant(Math.PI / 4), g.constant(Math.PI / 2));
        return g.signedBy(g.plus(centre, small), g.toBits(x));
    }

    private Node byOctant(Node size, Node nearZero, Node nearOne, Node large) {
        return g.ifGreater(size, Math.sqrt(2) + 1, large, g.ifGreater(size, Math.sqrt(2) - 1, nearOne, nearZero));
    }

    private Node sinAfterQuarterTurns(Node x, int turns) {
        Node rounded = g.fma(x, 2 / Math.PI, g.constant(Exponentials.ROUNDER));
        Node k = g.plus(rounded, -Exponentials.ROUNDER);
        Node r = x;
        for (double part : QUARTER_TURN) {
            r = g.fma(k, -part, r);
        }
        Node quadrant = g.toBits(g.plus(rounded, turns));
        Node negativeIfOdd = g.signedBy(g.constant(1), g.shiftLeft(quadrant, 63));
        Node value = g.signedBy(g.ifLess(negativeIfOdd, 0, smallCos(r), smallSin(r)), g.shiftLeft(quadrant, 62));
        return g.ifLess(g.apply(Op.ABS, x), LARGEST_ANGLE, value, g.constant(Double.NaN));
    }
}
