package driftlab.kernel;

/** sin, cos, tan and atan from IEEE arithmetic alone. */
record Trigonometry(DataflowGraph g) {
    /** pi / 2 in three parts, which with fma reduce any angle below LARGEST_ANGLE (Cody and Waite 1980). */
    private static final double[] QUARTER_TURN = {0x1.921fb54442d18p0, 0x1.1a62633145c07p-54, -0x1.f1976b7ed8fbcp-110};

    private static final double LARGEST_ANGLE = 1e13;

    GraphNode sin(GraphNode x) {
        return sinAfterQuarterTurns(x, 0);
    }

    GraphNode cos(GraphNode x) {
        return sinAfterQuarterTurns(x, 1);
    }

    GraphNode tan(GraphNode x) {
        return g.over(sin(x), cos(x));
    }

    /** sin for |r| up to pi / 4. */
    GraphNode smallSin(GraphNode r) {
        GraphNode z = g.times(r, r);
        return g.fma(g.times(r, z), g.polynomial(z, Approximations.SIN), r);
    }

    /** cos for |r| up to pi / 4. */
    GraphNode smallCos(GraphNode r) {
        GraphNode z = g.times(r, r);
        return g.fma(z, g.polynomial(z, Approximations.COS), g.constant(1));
    }

    GraphNode atan(GraphNode x) {
        GraphNode size = g.apply(Op.ABS, x);
        GraphNode r = g.over(
                byOctant(size, size, g.plus(size, -1), g.constant(-1)),
                byOctant(size, g.constant(1), g.plus(size, 1), size));
        GraphNode z = g.times(r, r);
        GraphNode small = g.fma(g.times(r, z), g.polynomial(z, Approximations.ATAN), r);
        GraphNode centre = byOctant(size, g.constant(0), g.constant(Math.PI / 4), g.constant(Math.PI / 2));
        return g.signedBy(g.plus(centre, small), g.toBits(x));
    }

    private GraphNode byOctant(GraphNode size, GraphNode nearZero, GraphNode nearOne, GraphNode large) {
        return g.ifGreater(size, Math.sqrt(2) + 1, large, g.ifGreater(size, Math.sqrt(2) - 1, nearOne, nearZero));
    }

    private GraphNode sinAfterQuarterTurns(GraphNode x, int turns) {
        GraphNode rounded = g.fma(x, 2 / Math.PI, g.constant(Exponentials.ROUNDER));
        GraphNode k = g.plus(rounded, -Exponentials.ROUNDER);
        GraphNode r = x;
        for (double part : QUARTER_TURN) {
            r = g.fma(k, -part, r);
        }
        GraphNode quadrant = g.toBits(g.plus(rounded, turns));
        GraphNode negativeIfOdd = g.signedBy(g.constant(1), g.shiftLeft(quadrant, 63));
        GraphNode value = g.signedBy(g.ifLess(negativeIfOdd, 0, smallCos(r), smallSin(r)), g.shiftLeft(quadrant, 62));
        return g.ifLess(g.apply(Op.ABS, x), LARGEST_ANGLE, value, g.constant(Double.NaN));
    }
}
