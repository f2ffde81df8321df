package driftlab.run;

import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.square;
import static driftlab.expr.Exprs.sum;

import driftlab.experiment.Case;
import driftlab.experiment.Job;
import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.model.Equation;
import driftlab.scheme.Forcing;
import driftlab.scheme.Probes;
import driftlab.support.EvenSample;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How fast an equation moves, from the slopes of its drift and noise around the domain, and from its forcing. Both are
 * counted in time scales per run, so that points with different end times compare.
 *
 * @param turns a typical rate of the fastest state at the fastest point, times the end time there
 * @param forcedTurns the same for the terms in the time alone
 * @param points a few points that stand for the design: the fastest, and some from first to last
 */
record Pace(double turns, double forcedTurns, List<Integer> points) {
    private static final int SPREAD_POINTS = 5;

    static Pace of(Job job, int variant) {
        Case subject = job.cases().get(variant);
        Equation equation = subject.equation();
        Expr end = subject.timing().until();
        List<Expr> forced = new Forcing(equation).rates().toList();
        List<Expr> rates = Stream.concat(
                        forced.stream(), IntStream.range(0, equation.size()).mapToObj(i -> {
                            String state = equation.names().get(i);
                            Expr noise =
                                    sum(equation.diffusion().get(i).stream().map(g -> square(Derivative.of(g, state))));
                            return add(abs(Derivative.of(equation.drift().get(i), state)), noise);
                        }))
                .toList();
        int size = job.design().size();
        Collection<List<Probes.Probe>> byPoint = new Probes(
                        equation, size, point -> job.parameters(variant, point), end)
                .some()
                .collect(Collectors.groupingBy(Probes.Probe::point, TreeMap::new, Collectors.toList()))
                .values();
        List<Probes.Probe> fastest =
                Collections.max(byPoint, Comparator.comparingDouble(probes -> turns(rates, end, probes)));

        return new Pace(
                turns(rates, end, fastest),
                byPoint.stream()
                        .mapToDouble(probes -> turns(forced, end, probes))
                        .max()
                        .orElseThrow(),
                IntStream.concat(IntStream.of(fastest.get(0).point()), EvenSample.of(SPREAD_POINTS, size))
                        .distinct()
                        .boxed()
                        .toList());
    }

    private static double turns(List<Expr> rates, Expr end, List<Probes.Probe> probes) {
        return rates.stream().mapToDouble(rate -> median(rate, probes)).max().orElse(0)
                * probes.get(0).valueOf(end);
    }

    private static double median(Expr rate, List<Probes.Probe> probes) {
        double[] values = probes.stream()
                .mapToDouble(probe -> probe.valueOf(rate))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return values.length == 0 ? 0 : values[values.length / 2];
    }
}
