package driftlab.fit;

import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.kernel.Seeds;
import driftlab.model.Model;
import driftlab.model.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Where a search first looks. Like every place in a search, each is a share of each free parameter's range. */
public final class StartingPoints {
    private static final int FOR_EACH_PARAMETER = 12;

    private StartingPoints() {}

    static List<double[]> of(Predictor predictor, long seed) {
        return of(predictor.free(), predictor.variantModel().model().statements(), seed);
    }

    /** The share of each parameter's declared value, or the middle of its range. */
    static double[] declared(List<Fit.Estimate> free, List<Statement> statements) {
        Map<String, Expr> declared = new HashMap<>();
        Statement.all(statements, Model.Parameter.class).forEach(line -> declared.put(line.name(), line.value()));
        return free.stream()
                .mapToDouble(each -> declared.get(each.name()) instanceof Constant c ? each.share(c.value()) : 0.5)
                .toArray();
    }

    /** The declared values, each face of the box, and a Latin hypercube (McKay, Beckman and Conover 1979). */
    public static List<double[]> of(List<Fit.Estimate> free, List<Statement> statements, long seed) {
        int size = free.size();
        List<double[]> probes = new ArrayList<>(List.of(declared(free, statements)));
        for (int face = 0; face < 2 * size; face++) {
            double[] probe = new double[size];
            Arrays.fill(probe, 0.5);
            probe[face / 2] = face % 2;
            probes.add(probe);
        }
        double[][] cube = new double[FOR_EACH_PARAMETER * size][size];
        for (int j = 0; j < size; j++) {
            long key = Seeds.ofStream(seed, "start " + free.get(j).name());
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
