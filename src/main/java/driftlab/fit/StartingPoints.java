package driftlab.fit;

import driftlab.kernel.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Where a search first looks. Like every place in a search, each is a share of each free parameter's range. */
final class StartingPoints {
    private static final int FOR_EACH_PARAMETER = 12;

    private StartingPoints() {}

    /** The declared values, each face of the box, and a Latin hypercube (McKay, Beckman and Conover 1979). */
    static List<double[]> of(Predictor predictor, long seed) {
        int size = predictor.free().size();
        List<double[]> probes = new ArrayList<>(List.of(predictor.declaredShares()));
        for (int face = 0; face < 2 * size; face++) {
            double[] probe = new double[size];
            Arrays.fill(probe, 0.5);
            probe[face / 2] = face % 2;
            probes.add(probe);
        }
        double[][] cube = new double[FOR_EACH_PARAMETER * size][size];
        for (int j = 0; j < size; j++) {
            long key = Seeds.ofStream(seed, "start " + predictor.free().get(j).name());
            List<Integer> order = IntStream.range(0, cube.length)
                    .boxed()
                    .sorted(Comparator.comparingLong(i -> Seeds.child(key, i)))
                    .toList();
            for (int i = 0; i < cube.length; i++) {
                cube[i][j] = (order.get(i) + Seeds.uniform(Seeds.child(key, (long) cube.length + i))) / cube.length;
            }
        }
        probes.addAll(List.of(cube));
        return probes;
    }
}
