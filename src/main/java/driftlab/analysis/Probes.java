package driftlab.analysis;

import driftlab.equation.Equation;
import driftlab.equation.StateVariable;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.theory.numeric.Interval;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Seeded places in the domain, at the points of a design, where properties of an equation are tested. */
public final class Probes {
    private static final int LEAST = 200;

    /** A value for every parameter, state and draw, and for the time. */
    public static final class Probe {
        private final int point;
        private final Map<String, Double> values;
        private final Map<Long, Double> chances = new HashMap<>();
        private final UniformRandomProvider random;

        private Probe(int point, Map<String, Double> parameters, long seed) {
            this.point = point;
            this.values = new HashMap<>(parameters);
            this.random = new SplitMix64(seed);
        }

        public int point() {
            return point;
        }

        public double valueOf(Expr e) {
            return e.evaluate(values, draw -> chances.computeIfAbsent(draw.id(), id -> chance()));
        }

        /** Bounds on an expression at this probe's point, over the whole domain and all times. */
        Interval rangeOf(Expr e, Equation equation) {
            Map<Expr, Interval> ranges = new HashMap<>(Map.of(Symbol.TIME, new Interval(0, Double.POSITIVE_INFINITY)));
            equation.states()
                    .forEach(state ->
                            ranges.put(state.symbol(), new Interval(valueOf(state.low()), valueOf(state.high()))));
            return rangeOf(e, ranges);
        }

        private Interval rangeOf(Expr e, Map<Expr, Interval> ranges) {
            return Interval.of(e, leaf -> {
                if (leaf instanceof Draw draw) {
                    return draw.law() == Draw.Law.NORMAL
                            ? Interval.ALL
                            : new Interval(
                                    rangeOf(draw.first(), ranges).low(),
                                    rangeOf(draw.second(), ranges).high());
                }
                return Objects.requireNonNullElseGet(
                        ranges.get(leaf), () -> new Interval(valueOf(leaf), valueOf(leaf)));
            });
        }

        /** A probe of the same point, at the time 0 and the initial state. */
        Probe atStart(Equation equation) {
            Probe start = new Probe(point, values, point);
            start.values.put(Symbol.TIME.name(), 0.0);
            equation.states().forEach(state -> start.values.put(state.name(), start.valueOf(state.initial())));
            return start;
        }

        /** The value with one state moved. */
        double valueOf(Expr e, String state, double place) {
            Double usual = values.put(state, place);
            double value = valueOf(e);
            values.put(state, usual);
            return value;
        }

        private double chance() {
            return 1e-6 + (1 - 2e-6) * random.nextDouble();
        }

        private double somewhere(StateVariable state) {
            double low = valueOf(state.low());
            double high = valueOf(state.high());
            if (state.hasLow() && state.hasHigh()) {
                // Cosine spacing visits the neighbourhood of the bounds often.
                return low + (high - low) * (1 - StrictMath.cos(Math.PI * chance())) / 2;
            }
            double reach = Math.max(1, Math.abs(valueOf(state.initial()))) * StrictMath.pow(10, 6 * chance() - 4);
            return state.hasLow()
                    ? low + reach
                    : state.hasHigh() ? high - reach : random.nextBoolean() ? reach : -reach;
        }
    }

    private final Equation equation;
    private final int points;
    private final IntFunction<Map<String, Double>> parameters;
    private final Expr endTime;

    public Probes(Equation equation, int points, IntFunction<Map<String, Double>> parameters, Expr endTime) {
        this.equation = equation;
        this.points = points;
        this.parameters = parameters;
        this.endTime = endTime;
    }

    /** At least one probe at every point. */
    public Stream<Probe> everywhere() {
        return spread(Math.max(LEAST, points));
    }

    /** A few hundred probes, from the first point to the last. */
    public Stream<Probe> some() {
        return spread(LEAST);
    }

    private Stream<Probe> spread(int count) {
        return IntStream.range(0, count).mapToObj(n -> {
            int point = (int) Math.round((double) n * (points - 1) / (count - 1));
            Probe probe = new Probe(point, parameters.apply(point), n);
            equation.states().forEach(state -> probe.values.put(state.name(), probe.somewhere(state)));
            probe.values.put("t", probe.chance() * probe.valueOf(endTime));
            return probe;
        });
    }
}
