package driftlab.experiment;

import driftlab.kernel.Seeds;
import driftlab.source.BadInput;
import driftlab.source.Position;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.OutOfRangeException;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Endless sequences of points strictly inside the unit cube. */
final class UnitCube {
    private UnitCube() {}

    static Supplier<double[]> points(Experiment.Sample sample, int dimension, long seed) {
        UniformRandomProvider random = new SplitMix64(seed);
        return switch (sample.method()) {
            case RANDOM ->
                () -> IntStream.range(0, dimension)
                        .mapToDouble(d -> Seeds.uniform(random.nextLong()))
                        .toArray();
            case LHS -> latinHypercubes(sample.count(), dimension, random);
            case SOBOL, SALTELLI -> sobol(dimension, random, sample.at());
        };
    }

    /** One Latin hypercube after another, each in random order (McKay, Beckman and Conover 1979). */
    private static Supplier<double[]> latinHypercubes(int count, int dimension, UniformRandomProvider random) {
        int[][] strata = IntStream.range(0, dimension)
                .mapToObj(d -> IntStream.range(0, count).toArray())
                .toArray(int[][]::new);
        AtomicLong taken = new AtomicLong();
        return () -> {
            int used = (int) (taken.getAndIncrement() % count);
            double[] point = new double[dimension];
            for (int d = 0; d < dimension; d++) {
                int pick = used + random.nextInt(count - used);
                int stratum = strata[d][pick];
                strata[d][pick] = strata[d][used];
                strata[d][used] = stratum;
                point[d] = Math.min(Math.nextDown(1.0), (stratum + Seeds.uniform(random.nextLong())) / count);
            }
            return point;
        };
    }

    /** Sobol points with a random digital shift, which keeps their balance and lets the seed count. */
    private static Supplier<double[]> sobol(int dimension, UniformRandomProvider random, Position at) {
        long[] shifts = random.longs(dimension).toArray();
        try {
            SobolSequenceGenerator sequence = new SobolSequenceGenerator(dimension);
            return () -> {
                double[] point = sequence.nextVector();
                Arrays.setAll(point, d -> Seeds.uniform(((long) (point[d] * 0x1p52) << 12) ^ shifts[d]));
                return point;
            };
        } catch (OutOfRangeException tooMany) {
            throw new BadInput(
                    at, "Sobol points have at most " + tooMany.getHi() + " dimensions", "Use method: 'lhs'.");
        }
    }
}
