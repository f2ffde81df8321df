package driftlab.kernel;

import java.util.List;

/** A value in a {@link DataflowGraph}, which makes equal values one object. */
final class GraphNode {
    final Op op;
    final List<GraphNode> inputs;

    /** A constant's bits, an offset in memory, or a shift's distance. */
    final long immediate;

    /** Whether it is the same at every step, so that it can be computed once. */
    final boolean steady;

    GraphNode(Op op, List<GraphNode> inputs, long immediate, boolean steady) {
        this.op = op;
        this.inputs = inputs;
        this.immediate = immediate;
        this.steady = steady;
    }

    boolean isLeaf() {
        return inputs.isEmpty();
    }
}
