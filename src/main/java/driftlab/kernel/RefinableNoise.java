package driftlab.kernel;

import driftlab.step.Variate;
import java.util.List;

/**
 * At depth d each step is taken in 2^d parts, and the Brownian paths are the
 * same at every depth: a level splits each increment of the one above with a normal of its own (Lévy's construction).
 * Exponential variates are drawn afresh for each part.
 */
public final class RefinableNoise implements EnsembleNoise {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    /** A level's generator, and then the pair of increments that it made. */
    private static final int ROWS_PER_LEVEL = VariateGenerators.ROWS + 2;

    private final List<RandomStream> streams;
    private final int firstRow;
    private final int pitch;
    private final int depth;
    private final long seed;

    RefinableNoise(List<RandomStream> streams, MemoryLayout layout, int depth, long seed) {
        this.streams = streams;
        this.firstRow = layout.rows();
        this.pitch = layout.pitch();
        this.depth = depth;
        this.seed = seed;
    }

    @Override
    public int rows() {
        return firstRow + (depth == 0 ? 0 : streams.size() * (depth + 1) * ROWS_PER_LEVEL);
    }

    @Override
    public long period() {
        return 2L << depth;
    }

    @Override
    public void seed(double[] memory, int[] points, long[] paths) {
        for (int stream = 0; stream < streams.size(); stream++) {
            for (int level = 0; level <= depthOf(stream); level++) {
                String suffix = level == 0 ? "" : level == 1 ? " bridge" : " bridge " + level;
                RandomStream own = streams.get(stream);
                for (int slot = 0; slot < own.seedTexts().size(); slot++) {
                    long key = Seeds.ofStream(seed, own.seedTexts().get(slot) + suffix);
                    for (int lane = 0; lane < points.length; lane++) {
                        VariateGenerators.seed(
                                memory,
                                generator(stream, level) + slot * own.lanes() + lane,
                                Seeds.ofPath(key, points[lane], paths[lane]));
                    }
                }
            }
        }
    }

    @Override
    public void draw(double[] memory, int lanes, long step, long covered) {
        if ((step & 1) == 0) {
            for (int stream = 0; stream < streams.size(); stream++) {
                drawPair(memory, streams.get(stream).width(lanes), stream, depthOf(stream), step >> 1);
            }
        }
    }

    @Override
    public void reseed(double[] memory, int lane, int point, long path, long step, double[] scratch) {
        seed(scratch, new int[] {point}, new long[] {path});
        for (long earlier = 0; earlier < step % period(); earlier++) {
            draw(scratch, 1, earlier, 1);
        }
        streams.forEach(stream -> copyRows(scratch, memory, lane, stream.origin(), VariateGenerators.ROWS));
        copyRows(scratch, memory, lane, MemoryLayout.indexOfRow(firstRow), rows() - firstRow);
    }

    private void drawPair(double[] memory, int lanes, int stream, int level, long pair) {
        RowProgram generator = streams.get(stream).generator();
        if (level == 0) {
            generator.run(memory, generator(stream, 0), lanes, 0);
            return;
        }
        if ((pair & 1) == 0) {
            drawPair(memory, lanes, stream, level - 1, pair >> 1);
            generator.run(memory, generator(stream, level), lanes, 0);
        }
        int row = (int) (pair & 1) * MemoryLayout.STRIDE;
        int sums = increments(stream, level - 1) + row;
        int differences = generator(stream, level) + row;
        int halves = increments(stream, level);
        for (int lane = 0; lane < lanes; lane++) {
            double sum = memory[sums + lane];
            double difference = memory[differences + lane];
            memory[halves + lane] = ROOT_HALF * (sum + difference);
            memory[halves + MemoryLayout.STRIDE + lane] = ROOT_HALF * (sum - difference);
        }
    }

    private int depthOf(int stream) {
        return streams.get(stream).variate() == Variate.NORMAL ? depth : 0;
    }

    /** The finest level has the stream's own rows, which the routines read. */
    private int increments(int stream, int level) {
        if (level == depthOf(stream)) {
            return streams.get(stream).origin();
        }
        return generator(stream, level) + (level == 0 ? 0 : VariateGenerators.ROWS * MemoryLayout.STRIDE);
    }

    private int generator(int stream, int level) {
        return depthOf(stream) == 0
                ? streams.get(stream).origin()
                : MemoryLayout.indexOfRow(firstRow + (stream * (depth + 1) + level) * ROWS_PER_LEVEL);
    }

    private void copyRows(double[] firstLane, double[] memory, int lane, int origin, int count) {
        for (int cell = origin; cell < origin + count * MemoryLayout.STRIDE; cell += pitch) {
            memory[cell + lane] = firstLane[cell];
        }
    }
}
