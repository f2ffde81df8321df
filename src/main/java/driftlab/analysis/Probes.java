package driftlab.analysis;

import driftlab.equation.Equation;
import driftlab.equation.StateVariable;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.expr.Valuation;
import driftlab.theory.numeric.Interval;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.jspecify.annotations.Nullable;

/** Seeded places in the domain, at the points of a design, where properties of an equation are tested. */
public final class Probes {
    private static final int USUAL = 200;

    /** A model of many states has fewer probes, down to this: all together hold about {@link #VALUES} values. */
    private static final int FEWEST = 8;

    private static final int VALUES = 6000;

    /** With more states than this the probes are kept, and so not every point of a large design has one. */
    private static final int FEW_STATES = 8;

    /** A value for every parameter, state and draw, and for the time. */
    public static final class Probe {
        private final int point;
        private final Equation equation;
        private final Map<String, Double> parameters;
        private final double[] states;
        private final Map<Long, Double> chances = new HashMap<>();
        private final UniformRandomProvider random;
        private final Valuation valuation = new Valuation(this::ofLeaf);
        private double time;
        private @Nullable Probe start;

        private Probe(int point, Equation equation, Map<String, Double> parameters, long seed) {
            this.point = point;
            this.equation = equation;
            this.parameters = parameters;
            states = new double[equation.size()];
            random = new SplitMix64(seed);
            time = equation.startTime();
        }

        public int point() {
            return point;
        }

        public double valueOf(Expr e) {
            return e.evaluate(valuation);
        }

        /** Bounds on an expression at this probe's point, over the whole domain and all times. */
        Interval rangeOf(Expr e) {
            return Interval.of(e, leaf -> {
                if (leaf instanceof Draw draw) {
                    return switch (draw.law()) {
                        case NORMAL -> Interval.ALL;
                        case UNIFORM, INTEGERS ->
                            new Interval(
                                    rangeOf(draw.first()).low(),
                                    rangeOf(draw.second()).high());
                        case BINOMIAL -> new Interval(0, rangeOf(draw.first()).high());
                        case EXPONENTIAL, GAMMA, LOGNORMAL, POISSON -> new Interval(0, Double.POSITIVE_INFINITY);
                    };
                }
                int index = equation.names().indexOf(leaf.toString());
                if (index >= 0) {
                    return new Interval(
                            valueOf(equation.states().get(index).low()),
                            valueOf(equation.states().get(index).high()));
                }
                return leaf.equals(Symbol.TIME)
                        ? new Interval(equation.startTime(), Double.POSITIVE_INFINITY)
                        : new Interval(valueOf(leaf), valueOf(leaf));
            });
        }

        /** A probe of the same point, at the start. */
        Probe atStart() {
            if (start == null) {
                Probe first = new Probe(point, equation, parameters, point);
                Arrays.setAll(
                        first.states,
                        i -> first.valueOf(equation.states().get(i).initial()));
                start = first;
            }
            return start;
        }

        /** The value with one state moved. */
        double valueOf(Expr e, Symbol state, double place) {
            return e.evaluate(valuation.with(state, place));
        }

        private double ofLeaf(Expr leaf) {
            if (leaf instanceof Draw draw) {
                return draw.law()
                        .quantile(
                                valueOf(draw.first()),
                                valueOf(draw.second()),
                                chances.computeIfAbsent(draw.id(), id -> chance()));
            }
            int index = equation.names().indexOf(leaf.toString());
            return index >= 0 ? states[index] : leaf.equals(Symbol.TIME) ? time : leaf.evaluate(parameters);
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
    private final int[] points;
    private final IntFunction<Map<String, Double>> parameters;
    private final Expr endTime;
    private final int usual;
    private final Map<Integer, List<Probe>> kept = new HashMap<>();

    public Probes(Equation equation, int[] points, IntFunction<Map<String, Double>> parameters, Expr endTime) {
        this.equation = equation;
        this.points = points;
        this.parameters = parameters;
        this.endTime = endTime;
        usual = Math.max(FEWEST, Math.min(USUAL, VALUES / equation.size()));
    }

    /** A probe at every point, as far as the size of the model allows. */
    public Stream<Probe> everywhere() {
        return equation.size() <= FEW_STATES && points.length > usual
                ? spread(points.length)
                : kept(Math.max(usual, Math.min(points.length, 16 * VALUES / equation.size())));
    }

    /** Probes from the first point to the last. */
    public Stream<Probe> some() {
        return kept(usual);
    }

    private Stream<Probe> kept(int count) {
        return kept.computeIfAbsent(count, key -> spread(count).toList()).stream();
    }

    private Stream<Probe> spread(int count) {
        return IntStream.range(0, count).mapToObj(n -> {
            int point = points[(int) Math.round((double) n * (points.length - 1) / (count - 1))];
            Probe probe = new Probe(point, equation, parameters.apply(point), n);
            Arrays.setAll(probe.states, i -> probe.somewhere(equation.states().get(i)));
            probe.time += probe.chance() * (probe.valueOf(endTime) - probe.time);
            return probe;
        });
    }
}
