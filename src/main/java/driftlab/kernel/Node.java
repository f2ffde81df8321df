package driftlab.kernel;

import java.util.List;

/** A value in a {@link Graph}, which makes equal values one object. */
final class Node {
    final Op op;
    final List<Node> inputs;

    /** A constant's bits, an offset in memory, or a shift's distance. */
    final long immediate;

    /** Whether it is the same at every step, so that it can be computed once. */
    final boolean steady;

    Node(Op op, List<Node> inputs, long immediate, boolean steady) {
        this.op = op;
        this.inputs = inputs;
        this.immediate = immediate;
        this.steady = steady;
    }

    boolean isLeaf() {
        return inputs.isEmpty();
    }
}
