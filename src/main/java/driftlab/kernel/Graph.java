package driftlab.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds values from operations, and finds common subexpressions as it goes. */
final class Graph {
    private record Key(Op op, List<Node> inputs, long immediate, boolean steady) {}

    private final Map<Key, Node> nodes = new HashMap<>();

    Node constant(double value) {
        return node(Op.CONSTANT, List.of(), Double.doubleToRawLongBits(value), true);
    }

    Node bits(long value) {
        return node(Op.LONG_CONSTANT, List.of(), value, true);
    }

    Node load(Op op, int offset, boolean steady) {
        return node(op, List.of(), offset, steady);
    }

    Node apply(Op op, Node... inputs) {
        boolean steady = true;
        for (Node input : inputs) {
            steady &= input.steady;
        }
        return node(op, List.of(inputs), 0, steady);
    }

    Node shiftLeft(Node word, int distance) {
        return node(Op.SHIFT_LEFT, List.of(word), distance, word.steady);
    }

    Node shiftRight(Node word, int distance) {
        return node(Op.SHIFT_RIGHT, List.of(word), distance, word.steady);
    }

    Node plus(Node a, Node b) {
        return apply(Op.ADD, a, b);
    }

    Node plus(Node a, double b) {
        return plus(a, constant(b));
    }

    Node minus(Node a, Node b) {
        return apply(Op.SUBTRACT, a, b);
    }

    Node times(Node a, Node b) {
        return apply(Op.MULTIPLY, a, b);
    }

    Node times(Node a, double b) {
        return times(a, constant(b));
    }

    Node over(Node a, Node b) {
        return apply(Op.DIVIDE, a, b);
    }

    Node fma(Node a, Node b, Node c) {
        return apply(Op.FMA, a, b, c);
    }

    Node fma(Node a, double b, Node c) {
        return fma(a, constant(b), c);
    }

    Node ifLess(Node a, double b, Node then, Node otherwise) {
        return apply(Op.IF_LESS, a, constant(b), then, otherwise);
    }

    Node ifGreater(Node a, double b, Node then, Node otherwise) {
        return apply(Op.IF_LESS, constant(b), a, then, otherwise);
    }

    Node ifEqual(Node a, double b, Node then, Node otherwise) {
        return apply(Op.IF_EQUAL, a, constant(b), then, otherwise);
    }

    Node toBits(Node value) {
        return value.op == Op.FROM_BITS ? value.inputs.get(0) : apply(Op.TO_BITS, value);
    }

    Node fromBits(Node word) {
        return word.op == Op.TO_BITS ? word.inputs.get(0) : apply(Op.FROM_BITS, word);
    }

    /** Flips the sign of a value where the word's top bit is set. */
    Node signedBy(Node value, Node word) {
        return fromBits(apply(Op.XOR, toBits(value), apply(Op.AND, word, bits(Long.MIN_VALUE))));
    }

    Node floor(Node x) {
        Node shift = signedBy(constant(0x1p52), toBits(x));
        Node nearest = minus(plus(x, shift), shift);
        return ifLess(apply(Op.ABS, x), 0x1p52, apply(Op.IF_LESS, x, nearest, plus(nearest, -1), nearest), x);
    }

    /** Horner's rule, with the lowest power first. */
    Node polynomial(Node x, double[] coefficients) {
        Node value = constant(coefficients[coefficients.length - 1]);
        for (int order = coefficients.length - 2; order >= 0; order--) {
            value = fma(value, x, constant(coefficients[order]));
        }
        return value;
    }

    private Node node(Op op, List<Node> inputs, long immediate, boolean steady) {
        return nodes.computeIfAbsent(
                new Key(op, inputs, immediate, steady), key -> new Node(op, inputs, immediate, steady));
    }
}
