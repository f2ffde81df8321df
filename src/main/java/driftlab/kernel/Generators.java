package driftlab.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * The programs that fill a stream's two rows. A stream's rows are its two variates, then the four words of its state.
 * All streams share these programs, and differ only in where their rows begin.
 */
final class Generators {
    static final int ROWS = 6;
    static final int FIRST_STATE_ROW = 2;

    private static final Map<Backend, Generators> COMPILED = new ConcurrentHashMap<>();

    /** Puts two words of xoshiro256++ in the rows. */
    final Program words;

    /** Turns the two words into two normal variates. */
    final Program normals;

    /** Turns the two words into two exponential variates. */
    final Program exponentials;

    private final Graph g = new Graph();

    private Generators(Backend backend) {
        Node first = word(0);
        Node second = word(1);
        words = new Program(List.of(body(xoshiro())), backend);
        normals = new Program(List.of(body(Map.of(0, radius(first))), body(boxMuller(row(0), second))), backend);
        exponentials = new Program(
                List.of(body(Map.of(0, exponential(first))), body(Map.of(1, exponential(second)))), backend);
    }

    static Generators of(Backend backend) {
        return COMPILED.computeIfAbsent(backend, Generators::new);
    }

    /** Two steps of xoshiro256++ (Blackman and Vigna 2021). */
    private Map<Integer, Node> xoshiro() {
        Node[] s =
                IntStream.range(0, 4).mapToObj(i -> word(FIRST_STATE_ROW + i)).toArray(Node[]::new);
        Map<Integer, Node> rows = new HashMap<>();
        for (int output = 0; output < 2; output++) {
            rows.put(output, g.fromBits(g.apply(Op.LONG_ADD, rotated(g.apply(Op.LONG_ADD, s[0], s[3]), 23), s[0])));
            Node shifted = g.shiftLeft(s[1], 17);
            s[2] = g.apply(Op.XOR, s[2], s[0]);
            s[3] = g.apply(Op.XOR, s[3], s[1]);
            s[1] = g.apply(Op.XOR, s[1], s[2]);
            s[0] = g.apply(Op.XOR, s[0], s[3]);
            s[2] = g.apply(Op.XOR, s[2], shifted);
            s[3] = rotated(s[3], 45);
        }
        for (int i = 0; i < s.length; i++) {
            rows.put(FIRST_STATE_ROW + i, g.fromBits(s[i]));
        }
        return rows;
    }

    private Node radius(Node word) {
        return g.apply(Op.SQRT, g.times(new Exponentials(g).logOfNormal(uniform(word)), -2));
    }

    private Node exponential(Node word) {
        return g.times(new Exponentials(g).logOfNormal(uniform(word)), -1);
    }

    /** (word + 1/2) / 2^64. All 64 bits count, so that normals reach 9.4 standard deviations. */
    private Node uniform(Node word) {
        Node high = g.plus(withExponentOf(1, g.shiftRight(word, 12)), -1);
        Node low = g.plus(withExponentOf(0x1p-12, g.apply(Op.AND, word, g.bits(0xFFF))), 0x1p-65 - 0x1p-12);
        return g.plus(high, low);
    }

    /**
     * Box and Muller (1958). An angle within an eighth of a turn is doubled, which covers half the circle with no
     * range reduction, and the word's top bit picks the half.
     */
    private Map<Integer, Node> boxMuller(Node radius, Node word) {
        Node fraction = withExponentOf(1, g.apply(Op.AND, word, g.bits((1L << 52) - 1)));
        Node angle = g.fma(fraction, Math.PI / 2, g.constant(-0.75 * Math.PI));
        Node sin = new Trigonometry(g).smallSin(angle);
        Node signed = g.signedBy(radius, word);
        Node twiceSin = g.times(g.times(signed, -2), sin);
        return Map.of(0, g.fma(twiceSin, sin, signed), 1, g.times(twiceSin, new Trigonometry(g).smallCos(angle)));
    }

    private Node withExponentOf(double powerOfTwo, Node mantissa) {
        return g.fromBits(g.apply(Op.OR, mantissa, g.bits(Double.doubleToLongBits(powerOfTwo))));
    }

    private Node rotated(Node word, int distance) {
        return g.apply(Op.OR, g.shiftLeft(word, distance), g.shiftRight(word, Long.SIZE - distance));
    }

    private Node row(int row) {
        return g.load(Op.LOAD, row * Layout.STRIDE, false);
    }

    private Node word(int row) {
        return g.toBits(row(row));
    }

    private static List<Instruction> body(Map<Integer, Node> rows) {
        Map<Integer, Node> stores = new TreeMap<>();
        rows.forEach((row, value) -> stores.put(row * Layout.STRIDE, value));
        IntSupplier noScratch = () -> {
            throw new IllegalStateException("one loop needs no scratch row");
        };
        return new LoopCutter(stores, noScratch, node -> null)
                .cut(Short.MAX_VALUE)
                .get(0);
    }
}
