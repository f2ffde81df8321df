package driftlab.tuning;

import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.square;
import static driftlab.expr.Exprs.sum;
import static driftlab.expr.Exprs.symbol;

import driftlab.analysis.Forcing;
import driftlab.analysis.ForcingRates;
import driftlab.analysis.Probes;
import driftlab.equation.Delay;
import driftlab.equation.Equation;
import driftlab.experiment.Job;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.support.EvenSample;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How fast an equation moves, from the slopes of its drift and noise around the domain, and from its forcing. Both are
 * counted in time scales per run, so that points with different end times compare.
 *
 * @param turns a typical rate of the fastest state at the fastest point, times the end time there
 * @param noisyTurns the same for how fast the states that the noise acts on relax
 * @param forcedTurns the same for the terms in the time alone, and for phases and bands
 * @param points a few points that stand for the design: the fastest, and some from first to last
 */
record TimeScales(double turns, double noisyTurns, double forcedTurns, List<Integer> points) {
    private static final int SPREAD_POINTS = 5;
    private static final int POWERS = 12;

    private interface Rate extends ToDoubleFunction<Probes.Probe> {}

    /** The size of the slope of one state's drift in another state. */
    private record Coupling(int to, int from, Expr size) {}

    /** Those of the variant's largest and smallest size. */
    static TimeScales of(Job job, int variant) {
        TimeScales largest = of(job, variant, 0);
        int last = job.problems().get(variant).sized().size() - 1;
        if (last == 0) {
            return largest;
        }
        TimeScales smallest = of(job, variant, last);
        TimeScales middle = of(job, variant, last / 2);
        List<TimeScales> all = Stream.of(largest, middle, smallest)
                .sorted(Comparator.comparingDouble(each -> -each.turns))
                .toList();
        return new TimeScales(
                all.get(0).turns,
                all.stream().mapToDouble(TimeScales::noisyTurns).max().orElseThrow(),
                all.stream().mapToDouble(TimeScales::forcedTurns).max().orElseThrow(),
                all.stream()
                        .flatMap(each -> each.points.stream().limit(2))
                        .distinct()
                        .toList());
    }

    private static TimeScales of(Job job, int variant, int size) {
        SdeProblem problem = job.problems().get(variant).unrolled(size);
        Equation equation = problem.equation();
        Expr end = problem.timing().duration();
        List<Rate> forced = new ForcingRates(
                        new Forcing(equation, problem.measureCalls().toList()))
                .all()
                .distinct()
                .map(TimeScales::valueOf)
                .toList();
        List<Rate> noisy = new ArrayList<>();
        List<Rate> rates = new ArrayList<>(forced);
        for (int i = 0; i < equation.size(); i++) {
            String state = equation.names().get(i);
            Expr relaxing = abs(Derivative.partial(equation.drift().get(i), symbol(state)));
            Expr noise =
                    sum(equation.diffusion().row(i).values().map(g -> square(Derivative.partial(g, symbol(state)))));
            rates.add(valueOf(add(relaxing, noise)));
            if (!equation.covariance(i, i).is(0)) {
                noisy.add(valueOf(relaxing));
            }
        }
        equation.delays().stream()
                .map(Delay::lag)
                .distinct()
                .forEach(lag -> rates.add(valueOf(Exprs.divide(Exprs.ONE, lag))));
        List<Coupling> couplings = couplings(equation);
        rates.add(probe -> ofLoops(couplings, equation.size(), probe));
        int[] points = job.problems().get(variant).pointsOf(size);
        Collection<List<Probes.Probe>> byPoint = new Probes(
                        equation,
                        points,
                        point -> job.parameters(variant, point),
                        problem.timing().until())
                .some()
                .collect(Collectors.groupingBy(Probes.Probe::point, TreeMap::new, Collectors.toList()))
                .values();
        List<Probes.Probe> fastest =
                Collections.max(byPoint, Comparator.comparingDouble(probes -> turns(rates, end, probes)));
        return new TimeScales(
                turns(rates, end, fastest),
                mostTurns(noisy, end, byPoint),
                mostTurns(forced, end, byPoint),
                IntStream.concat(
                                IntStream.of(fastest.get(0).point()),
                                EvenSample.of(SPREAD_POINTS, points.length).map(n -> points[n]))
                        .distinct()
                        .boxed()
                        .toList());
    }

    private static Rate valueOf(Expr rate) {
        return probe -> probe.valueOf(rate);
    }

    private static List<Coupling> couplings(Equation equation) {
        List<Coupling> couplings = new ArrayList<>();
        for (int to = 0; to < equation.size(); to++) {
            for (int from :
                    equation.names().usedDirectlyBy(equation.drift().get(to)).toArray()) {
                if (to != from) {
                    couplings.add(new Coupling(
                            to,
                            from,
                            abs(Derivative.partial(
                                    equation.drift().get(to),
                                    symbol(equation.names().get(from))))));
                }
            }
        }
        return couplings;
    }

    /** How fast states that drive each other turn, as in an oscillator: the spectral radius, by the power method. */
    private static double ofLoops(List<Coupling> couplings, int size, Probes.Probe probe) {
        double[] sizes = Vectors.of(couplings.size(), c -> probe.valueOf(couplings.get(c).size));
        double[] vector = Vectors.of(size, i -> 1);
        double logGrowth = 0;
        // The first powers still show the units of the states, or a chain that is no loop.
        for (int power = -POWERS - Math.min(size, 4 * POWERS); power < POWERS; power++) {
            double[] next = new double[size];
            for (int c = 0; c < sizes.length; c++) {
                next[couplings.get(c).to] += sizes[c] * vector[couplings.get(c).from];
            }
            double growth = Vectors.norm(next);
            if (!(growth > 0)) {
                return growth;
            }
            logGrowth += power < 0 ? 0 : StrictMath.log(growth);
            vector = Vectors.of(size, i -> next[i] / growth);
        }
        return StrictMath.exp(logGrowth / POWERS);
    }

    private static double mostTurns(List<Rate> rates, Expr end, Collection<List<Probes.Probe>> byPoint) {
        return byPoint.stream()
                .mapToDouble(probes -> turns(rates, end, probes))
                .max()
                .orElseThrow();
    }

    private static double turns(List<Rate> rates, Expr end, List<Probes.Probe> probes) {
        return rates.stream().mapToDouble(rate -> median(rate, probes)).max().orElse(0)
                * probes.get(0).valueOf(end);
    }

    private static double median(Rate rate, List<Probes.Probe> probes) {
        double[] values = probes.stream()
                .mapToDouble(rate)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return values.length == 0 ? 0 : values[values.length / 2];
    }
}
