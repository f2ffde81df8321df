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
import driftlab.scheme.Probes;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How fast an equation moves, from the slopes of its drift and noise around the domain.
 *
 * @param rate a typical rate of the fastest state at the fastest point
 * @param points a few points that stand for the design: the fastest, and some from first to last
 */
record Pace(double rate, List<Integer> points) {
    private static final int SPREAD_POINTS = 5;

    static Pace of(Job job, int variant) {
        Case subject = job.cases().get(variant);
        Equation equation = subject.equation();
        List<Expr> rates = IntStream.range(0, equation.size())
                .mapToObj(i -> {
                    String state = equation.names().get(i);
                    Expr noise = sum(equation.diffusion().get(i).stream().map(g -> square(Derivative.of(g, state))));
                    return add(abs(Derivative.of(equation.drift().get(i), state)), noise);
                })
                .toList();
        int size = job.design().size();
        Map<Integer, Double> byPoint = new Probes(
                        equation,
                        size,
                        point -> job.parameters(variant, point),
                        subject.timing().until())
                .some()
                .collect(Collectors.groupingBy(
                        Probes.Probe::point,
                        TreeMap::new,
                        Collectors.collectingAndThen(
                                Collectors.toList(),
                                probes -> rates.stream()
                                        .mapToDouble(rate -> median(rate, probes))
                                        .max()
                                        .orElseThrow())));
        Map.Entry<Integer, Double> fastest = Collections.max(byPoint.entrySet(), Map.Entry.comparingByValue());
        IntStream spread =
                IntStream.range(0, SPREAD_POINTS).map(n -> (int) ((long) n * (size - 1) / (SPREAD_POINTS - 1)));
        return new Pace(
                fastest.getValue(),
                IntStream.concat(IntStream.of(fastest.getKey()), spread)
                        .distinct()
                        .boxed()
                        .toList());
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
