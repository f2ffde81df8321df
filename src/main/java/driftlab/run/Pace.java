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
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How fast an equation moves, from the slopes of its drift and noise around the domain.
 *
 * @param rate a typical rate at the fastest point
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
        Map<Integer, List<Double>> byPoint = new TreeMap<>();
        new Probes(
                        equation,
                        size,
                        point -> job.parameters(variant, point),
                        subject.timing().until())
                .some()
                .forEach(probe -> byPoint.computeIfAbsent(probe.point(), point -> new ArrayList<>())
                        .add(rates.stream()
                                .mapToDouble(probe::valueOf)
                                .filter(Double::isFinite)
                                .max()
                                .orElse(0)));
        ToDoubleFunction<List<Double>> median =
                values -> values.stream().sorted().toList().get(values.size() / 2);
        Map.Entry<Integer, List<Double>> fastest = Collections.max(
                byPoint.entrySet(), Comparator.comparingDouble(entry -> median.applyAsDouble(entry.getValue())));
        IntStream spread =
                IntStream.range(0, SPREAD_POINTS).map(n -> (int) ((long) n * (size - 1) / (SPREAD_POINTS - 1)));
        return new Pace(
                median.applyAsDouble(fastest.getValue()),
                IntStream.concat(IntStream.of(fastest.getKey()), spread)
                        .distinct()
                        .boxed()
                        .toList());
    }
}
