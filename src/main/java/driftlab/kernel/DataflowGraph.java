package driftlab.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds values from operations, and finds common subexpressions as it goes. */
final class DataflowGraph {
    private record Key(Op op, List<GraphNode> inputs, long immediate, boolean steady) {}

    private final Map<Key, GraphNode> nodes = new HashMap<>();

    GraphNode constant(double value) {
        return node(Op.CONSTANT, List.of(), Double.doubleToRawLongBits(value), true);
    }

    GraphNode bits(long value) {
        return node(Op.LONG_CONSTANT, List.of(), value, true);
    }

    GraphNode load(Op op, int offset, boolean steady) {
        return node(op, List.of(), offset, steady);
    }

    GraphNode apply(Op op, GraphNode... inputs) {
        boolean steady = true;
        for (GraphNode input : inputs) {
            steady &= input.steady;
        }
        return node(op, List.of(inputs), 0, steady);
    }

    GraphNode shiftLeft(GraphNode word, int distance) {
        return node(Op.SHIFT_LEFT, List.of(word), distance, word.steady);
    }

    GraphNode shiftRight(GraphNode word, int distance) {
        return node(Op.SHIFT_RIGHT, List.of(word), distance, word.steady);
    }

    GraphNode plus(GraphNode a, GraphNode b) {
        return apply(Op.ADD, a, b);
    }

    GraphNode plus(GraphNode a, double b) {
        return plus(a, constant(b));
    }

    GraphNode minus(GraphNode a, GraphNode b) {
        return apply(Op.SUBTRACT, a, b);
    }

    GraphNode times(GraphNode a, GraphNode b) {
        return apply(Op.MULTIPLY, a, b);
    }

    GraphNode times(GraphNode a, double b) {
        return times(a, constant(b));
    }

    GraphNode over(GraphNode a, GraphNode b) {
        return apply(Op.DIVIDE, a, b);
    }

    GraphNode fma(GraphNode a, GraphNode b, GraphNode c) {
        return apply(Op.FMA, a, b, c);
    }

    GraphNode fma(GraphNode a, double b, GraphNode c) {
        return fma(a, constant(b), c);
    }

    GraphNode ifLess(GraphNode a, double b, GraphNode then, GraphNode otherwise) {
        return apply(Op.IF_LESS, a, constant(b), then, otherwise);
    }

    GraphNode ifGreater(GraphNode a, double b, GraphNode then, GraphNode otherwise) {
        return apply(Op.IF_LESS, constant(b), a, then, otherwise);
    }

    GraphNode ifEqual(GraphNode a, double b, GraphNode then, GraphNode otherwise) {
        return apply(Op.IF_EQUAL, a, constant(b), then, otherwise);
    }

    GraphNode toBits(GraphNode value) {
        return value.op == Op.FROM_BITS ? value.inputs.get(0) : apply(Op.TO_BITS, value);
    }

    GraphNode fromBits(GraphNode word) {
        return word.op == Op.TO_BITS ? word.inputs.get(0) : apply(Op.FROM_BITS, word);
    }

    /** Flips the sign of a value where the word's top bit is set. */
    GraphNode signedBy(GraphNode value, GraphNode word) {
        return fromBits(apply(Op.XOR, toBits(value), apply(Op.AND, word, bits(Long.MIN_VALUE))));
    }

    GraphNode floor(GraphNode x) {
        GraphNode shift = signedBy(constant(0x1p52), toBits(x));
        GraphNode nearest = minus(plus(x, shift), shift);
        return ifLess(apply(Op.ABS, x), 0x1p52, apply(Op.IF_LESS, x, nearest, plus(nearest, -1), nearest), x);
    }

    /** Horner's rule, with the lowest power first. */
    GraphNode polynomial(GraphNode x, double[] coefficients) {
        GraphNode value = constant(coefficients[coefficients.length - 1]);
        for (int order = coefficients.length - 2; order >= 0; order--) {
            value = fma(value, x, constant(coefficients[order]));
        }
        return value;
    }

    private GraphNode node(Op op, List<GraphNode> inputs, long immediate, boolean steady) {
        return nodes.computeIfAbsent(
                new Key(op, inputs, immediate, steady), key -> new GraphNode(op, inputs, immediate, steady));
    }
}
