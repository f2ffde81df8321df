package driftlab.kernel;

import driftlab.step.Variate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The noise of steps that each cover several of the grid's: the sum of their Brownian increments. */
public final class CoarsenedNoise implements EnsembleNoise {
    private final List<RandomStream> normals;
    private final RefinableNoise fine;
    private final RefinableNoise others;
    private final int firstRow;
    private long drawn;

    CoarsenedNoise(List<RandomStream> streams, MemoryLayout layout, long seed) {
        firstRow = layout.rows();
        normals = streams.stream()
                .filter(stream -> stream.variate() == Variate.NORMAL)
                .toList();
        fine = new RefinableNoise(
                IntStream.range(0, normals.size())
                        .mapToObj(n -> normals.get(n).at(fineOrigin(n)))
                        .toList(),
                layout,
                0,
                seed);
        others = new RefinableNoise(
                streams.stream()
                        .filter(stream -> stream.variate() != Variate.NORMAL)
                        .toList(),
                layout,
                0,
                seed);
    }

    @Override
    public int rows() {
        return firstRow + normals.size() * VariateGenerators.ROWS;
    }

    @Override
    public long period() {
        return others.period();
    }

    @Override
    public void seed(double[] memory, int[] points, long[] paths) {
        fine.seed(memory, points, paths);
        others.seed(memory, points, paths);
    }

    @Override
    public void draw(double[] memory, int lanes, long step, long covered) {
        others.draw(memory, lanes, step, 1);
        int row = (int) (step & 1) * MemoryLayout.STRIDE;
        double weight = 1 / Math.sqrt((double) covered);
        normals.forEach(
                stream -> Arrays.fill(memory, stream.origin() + row, stream.origin() + row + stream.width(lanes), 0));
        for (long part = 0; part < covered && !normals.isEmpty(); part++, drawn++) {
            fine.draw(memory, lanes, drawn, 1);
            for (int n = 0; n < normals.size(); n++) {
                int sums = normals.get(n).origin() + row;
                int terms = fineOrigin(n) + (int) (drawn & 1) * MemoryLayout.STRIDE;
                for (int lane = 0, width = normals.get(n).width(lanes); lane < width; lane++) {
                    memory[sums + lane] += weight * memory[terms + lane];
                }
            }
        }
    }

    @Override
    public void reseed(double[] memory, int lane, int point, long path, long step, double[] scratch) {
        throw new IllegalStateException("a path on a coarsened grid cannot be reseeded");
    }

    private int fineOrigin(int normal) {
        return MemoryLayout.indexOfRow(firstRow + normal * VariateGenerators.ROWS);
    }
}
