package driftlab.fit;

import driftlab.kernel.Seeds;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.Well19937c;

/**
 * Looks for the top of a noisy or rugged likelihood by CMA-ES (Hansen and Ostermeier 2001), which uses ranks alone.
 *
 * @param places the better half of its last places, which lie about the top
 * @param height the median of their log-likelihoods
 */
public record EvolutionSearch(List<double[]> places, double height) {
    private static final double LOWEST = -1e15;

    /** The search ends once the better half of its last places are this close in height. */
    private static final double LEVEL = 1.5;

    private static final class Settled extends RuntimeException {
        Settled() {
            super(null, null, false, false);
        }
    }

    /** The better of two searches, from the best of some probes. Empty if none of those is possible. */
    public static Optional<EvolutionSearch> of(
            ToDoubleFunction<double[]> likelihood, List<double[]> probes, long seed) {
        List<ParameterPoint> starts = MultiStartSearch.apart(
                probes.parallelStream()
                        .map(shares -> new ParameterPoint(shares, likelihood.applyAsDouble(shares)))
                        .toList(),
                2);
        return IntStream.range(0, starts.size())
                .parallel()
                .mapToObj(n -> from(likelihood, starts.get(n), Seeds.child(seed, n)))
                .max(Comparator.comparingDouble(EvolutionSearch::height));
    }

    public double[] centre() {
        return Vectors.of(
                places.get(0).length,
                j -> places.stream().mapToDouble(place -> place[j]).average().orElseThrow());
    }

    private static EvolutionSearch from(ToDoubleFunction<double[]> likelihood, ParameterPoint start, long seed) {
        int size = start.shares().length;
        int population = 6 + 2 * size;
        List<ParameterPoint> seen = new ArrayList<>(List.of(start));
        Supplier<List<ParameterPoint>> better = () -> seen.stream()
                .skip(Math.max(0, seen.size() - 2 * population))
                .sorted(ParameterPoint.HIGHEST_FIRST)
                .limit(population)
                .toList();
        double[] record = {Double.NEGATIVE_INFINITY, 0};
        ObjectiveFunction loss = new ObjectiveFunction(place -> {
            // A mirror at each bound keeps the search inside without a penalty, whose scale is unknown.
            double[] shares = Vectors.of(size, j -> ResponseSurface.mirrored(place[j]));
            seen.add(new ParameterPoint(shares, Math.max(LOWEST, likelihood.applyAsDouble(shares))));
            if (seen.size() % population == 0 && seen.size() >= 3 * population) {
                List<ParameterPoint> best = better.get();
                double middle = best.get(population - 1).height();
                record[1] = middle > record[0] + 0.5 ? 0 : record[1] + 1;
                record[0] = Math.max(record[0], middle);
                if (best.get(1).height() - middle < LEVEL + 0.25 * size || record[1] > 6 + size) {
                    throw new Settled();
                }
            }
            return -seen.get(seen.size() - 1).height();
        });
        try {
            if (size > 0) {
                new CMAESOptimizer(
                                Integer.MAX_VALUE,
                                Double.NEGATIVE_INFINITY,
                                true,
                                0,
                                0,
                                new Well19937c(seed),
                                false,
                                null)
                        .optimize(
                                new MaxEval(population * (30 + 20 * size)),
                                loss,
                                GoalType.MINIMIZE,
                                new InitialGuess(start.shares()),
                                SimpleBounds.unbounded(size),
                                new CMAESOptimizer.Sigma(Vectors.of(size, j -> 0.15)),
                                new CMAESOptimizer.PopulationSize(population));
            }
        } catch (Settled | MathIllegalStateException ended) {
            // What it has seen is the result.
        }
        List<ParameterPoint> best = better.get();
        return new EvolutionSearch(
                best.stream().map(ParameterPoint::shares).toList(),
                best.get(best.size() / 2).height());
    }
}
