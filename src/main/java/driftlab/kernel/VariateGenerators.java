package driftlab.kernel;

import driftlab.step.Variate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The programs that fill a stream's two rows. A stream's rows are its two variates, then the four words of its state.
 * All streams share these programs, and differ only in where their rows begin.
 */
final class VariateGenerators {
    static final int ROWS = 6;
    static final int FIRST_STATE_ROW = 2;

    private record Key(Variate variate, Backend backend) {}

    private static final Map<Key, RowProgram> COMPILED = new ConcurrentHashMap<>();

    private final DataflowGraph g = new DataflowGraph();

    private VariateGenerators() {}

    static RowProgram of(Variate variate, Backend backend) {
        return COMPILED.computeIfAbsent(new Key(variate, backend), key -> {
            VariateGenerators generators = new VariateGenerators();
            return new RowProgram(
                    switch (variate) {
                        case NORMAL -> generators.normals();
                        case EXPONENTIAL -> generators.exponentials();
                        case UNIFORM -> generators.uniforms();
                    },
                    backend);
        });
    }

    /** Starts the generator of the lane whose first row has this index. */
    static void seed(double[] memory, int index, long key) {
        for (int word = 0; word < 4; word++) {
            memory[index + (FIRST_STATE_ROW + word) * MemoryLayout.STRIDE] =
                    Double.longBitsToDouble(Seeds.child(key, word));
        }
    }

    /** The generator's own output, from which all variates are made. */
    static RowProgram words(Backend backend) {
        VariateGenerators generators = new VariateGenerators();
        return new RowProgram(generators.eachRow(generators.g::fromBits), backend);
    }

    /** The logarithm's division and the root stand in different loops, where other work hides the wait for each. */
    private List<List<Instruction>> normals() {
        return List.of(
                loop(word -> Map.of(0, logOfUniform(word, -2))),
                loop(word -> boxMuller(g.apply(Op.SQRT, row(0)), word)));
    }

    private List<List<Instruction>> exponentials() {
        return eachRow(word -> logOfUniform(word, -1));
    }

    /** They lie strictly between 0 and 1. */
    private List<List<Instruction>> uniforms() {
        return eachRow(word -> g.plus(inMantissaOf(1, g.shiftRight(word, 12)), 0x1p-53 - 1));
    }

    private List<List<Instruction>> eachRow(UnaryOperator<GraphNode> variate) {
        return List.of(loop(word -> Map.of(0, variate.apply(word))), loop(word -> Map.of(1, variate.apply(word))));
    }

    /** One step of xoshiro256++ (Blackman and Vigna 2021), and the rows that are made of its output. */
    private List<Instruction> loop(Function<GraphNode, Map<Integer, GraphNode>> rowsOfWord) {
        GraphNode[] s = IntStream.range(0, 4)
                .mapToObj(i -> g.toBits(row(FIRST_STATE_ROW + i)))
                .toArray(GraphNode[]::new);
        GraphNode word = g.apply(Op.LONG_ADD, rotated(g.apply(Op.LONG_ADD, s[0], s[3]), 23), s[0]);
        GraphNode shifted = g.shiftLeft(s[1], 17);
        s[2] = g.apply(Op.XOR, s[2], s[0]);
        s[3] = g.apply(Op.XOR, s[3], s[1]);
        s[1] = g.apply(Op.XOR, s[1], s[2]);
        s[0] = g.apply(Op.XOR, s[0], s[3]);
        s[2] = g.apply(Op.XOR, s[2], shifted);
        s[3] = rotated(s[3], 45);
        Map<Integer, GraphNode> stores = new TreeMap<>();
        for (int i = 0; i < s.length; i++) {
            stores.put((FIRST_STATE_ROW + i) * MemoryLayout.STRIDE, g.fromBits(s[i]));
        }
        rowsOfWord.apply(word).forEach((row, value) -> stores.put(row * MemoryLayout.STRIDE, value));
        IntSupplier noScratch = () -> {
            throw new IllegalStateException("one loop needs no scratch row");
        };
        return new LoopFission(stores, noScratch, node -> null)
                .cut(Short.MAX_VALUE)
                .get(0);
    }

    /** A multiple of log((word | 1) / 2^64). The low bits count too, so that normals reach 9.4 standard deviations. */
    private GraphNode logOfUniform(GraphNode word, double factor) {
        GraphNode high = g.plus(inMantissaOf(1, g.shiftRight(word, 12)), -1 - 0x1p-12);
        GraphNode low = inMantissaOf(Math.nextUp(0x1p-12), g.apply(Op.AND, word, g.bits(0xFFF)));
        return new Exponentials(g).logOfNormal(g.plus(high, low), factor);
    }

    /**
     * Box and Muller (1958). An angle within an eighth of a turn is doubled, which covers half the circle with no
     * range reduction, and the word's top bit picks the half.
     */
    private Map<Integer, GraphNode> boxMuller(GraphNode radius, GraphNode word) {
        GraphNode fraction = inMantissaOf(1, g.apply(Op.AND, word, g.bits((1L << 52) - 1)));
        GraphNode angle = g.fma(fraction, Math.PI / 2, g.constant(-0.75 * Math.PI));
        GraphNode sin = new Trigonometry(g).smallSin(angle);
        GraphNode signed = g.signedBy(radius, word);
        GraphNode twiceSin = g.times(signed, g.times(sin, -2));
        return Map.of(0, g.fma(twiceSin, sin, signed), 1, g.times(twiceSin, new Trigonometry(g).smallCos(angle)));
    }

    private GraphNode inMantissaOf(double frame, GraphNode mantissa) {
        return g.fromBits(g.apply(Op.OR, mantissa, g.bits(Double.doubleToLongBits(frame))));
    }

    private GraphNode rotated(GraphNode word, int distance) {
        return g.apply(Op.OR, g.shiftLeft(word, distance), g.shiftRight(word, Long.SIZE - distance));
    }

    private GraphNode row(int row) {
        return g.load(Op.LOAD, row * MemoryLayout.STRIDE, false);
    }
}
