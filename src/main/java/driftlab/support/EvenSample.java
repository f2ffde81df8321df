package driftlab.support;

import java.util.stream.IntStream;

/** Picks items at even steps from the first to the last. */
public final class EvenSample {
    private EvenSample() {}

    /** So many indices into a list of a size. They repeat if there are more of them than items. */
    public static IntStream of(int count, int size) {
        return IntStream.range(0, count).map(n -> n == 0 ? 0 : (int) ((long) n * (size - 1) / (count - 1)));
    }
}
