package driftlab.theory.equilibrium;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.subtract;

import driftlab.equation.ConservationLaws;
import driftlab.equation.Equation;
import driftlab.equation.Invariant;
import driftlab.equation.StateVariable;
import driftlab.expr.Aggregate;
import driftlab.expr.Expr;
import driftlab.expr.Parity;
import driftlab.expr.Rewriter;
import driftlab.expr.Smoothness;
import driftlab.expr.Valuation;
import driftlab.support.Vectors;
import driftlab.theory.diffusion.InvariantLine;
import driftlab.theory.diffusion.ScalarReduction;
import driftlab.theory.linear.Spectrum;
import driftlab.theory.numeric.Answer;
import driftlab.theory.numeric.DrawAverages;
import driftlab.theory.numeric.FixedPoints;
import driftlab.theory.numeric.Lazy;
import driftlab.theory.numeric.NoAnswer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The model with its noise struck out, and the steady state that it reaches from its mean initial state. */
public final class NoiseFreeModel {
    static final String ESCAPES = "the noise-free path grows without limit";
    static final String LEAVES = "the noise-free path leaves the domain, and no boundary rule says what happens then";

    private static final int MOST_STEPS = 30_000;
    private static final int MOST_STEPS_UNASKED = 5000;

    /** Up to so many states, the path is followed closely, with dense matrices. */
    private static final int MOST_DENSE = 16;

    /** A larger model falls back on that where it meets a bound, up to this size. */
    static final int MOST_WITH_RULES = 150;

    private final Equation equation;
    private final Lazy<SparseSystem> sparse;
    private final Lazy<SparseSystem> withColours;
    private final Lazy<Integer> conserved;
    private final Optional<InvariantLine> line;
    private final Lazy<Integer> pinned;
    private final Lazy<Boolean> linear;

    public NoiseFreeModel(Equation equation) {
        this.equation = equation;
        List<Invariant> fixed = new ArrayList<>(equation.conserved());
        IntStream.range(0, equation.size())
                .filter(i -> equation.noiseFreeDrift().get(i).is(0))
                .forEach(i -> fixed.add(new Invariant(new TreeMap<>(Map.of(i, 1.0)))));
        line = InvariantLine.of(equation.states(), fixed);
        pinned = new Lazy<>(() -> ConservationLaws.rank(fixed, equation.size()));
        linear = new Lazy<>(() -> equation.states().stream().noneMatch(StateVariable::hasRule)
                && equation.noiseFreeDrift().stream()
                        .allMatch(rate -> !rate.dependsOnTime()
                                && !rate.isDrawn()
                                && !rate.contains(Aggregate.class::isInstance)
                                && !Smoothness.mayJump(rate, equation.names())
                                && equation.names()
                                        .gradient(rate)
                                        .values()
                                        .noneMatch(slope -> slope.dependsOn(equation.names()))));
        sparse = new Lazy<>(() -> new SparseSystem(equation.names(), equation.noiseFreeDrift()));
        withColours = new Lazy<>(() -> equation.states().stream().anyMatch(StateVariable::coloured)
                ? new SparseSystem(equation.names(), colouredDrift())
                : sparse.get());
        conserved = new Lazy<>(() -> ConservationLaws.of(equation.noiseFreeDrift().stream()
                        .map(new Rewriter(Parity::normalised))
                        .toList())
                .size());
    }

    /** The motion along a line, at one point. */
    record Flow(
            InvariantLine line,
            double[] offsets,
            FixedPoints drift,
            double start,
            InvariantLine.End low,
            InvariantLine.End high) {
        double rest() {
            return NoiseFreeModel.rest(drift, start, low, high);
        }

        double[] states(double x) {
            double[] states = new double[offsets.length];
            Arrays.setAll(states, i -> offsets[i] + line.slopes().get(i) * x);
            return states;
        }
    }

    public boolean isOnLine() {
        return line.isPresent();
    }

    /** Each state's value at the steady state. */
    public double[] steadyState(Map<String, Double> parameters) {
        if (line.isPresent()) {
            Flow flow = flow(line.get(), parameters);
            return flow.states(flow.rest());
        }
        double[] start = start(parameters);
        if (equation.size() <= MOST_DENSE) {
            return closely(parameters, MOST_STEPS);
        }
        PseudoTransient solver = solver(parameters);
        if (solver.isAtRest(start)) {
            return start;
        }
        double[] rest;
        try {
            rest = solver.followed(start);
        } catch (NoAnswer e) {
            if (e.why().equals(PseudoTransient.MEETS_BOUND) && equation.size() <= MOST_WITH_RULES) {
                return closely(parameters, MOST_STEPS);
            }
            throw e;
        }
        if (Answer.of(() -> Spectrum.abscissa(sparse.get().jacobian(rest, parameters), conserved(rest, parameters)))
                        .value()
                > 0) {
            throw new NoAnswer(
                    "the steady state that was found is unstable, so the path may never get there; to use it, start on it");
        }
        return rest;
    }

    /** That of a linear model, whose eigenvalues are the same wherever its equilibrium lies, and also where it has none. */
    public OptionalDouble leadingEigenvalueIfLinear(Map<String, Double> parameters) {
        if (!linear.get()) {
            return OptionalDouble.empty();
        }
        double[] start = start(parameters);
        return OptionalDouble.of(
                Spectrum.abscissa(sparse.get().jacobian(start, parameters), conserved(start, parameters)));
    }

    /** About the steady state that is reached, or else about one near the start. */
    public Linearisation linearised(Supplier<double[]> reached, Map<String, Double> parameters) {
        PseudoTransient solver = solver(parameters);
        double[] rest;
        boolean isReached = true;
        try {
            rest = reached.get();
        } catch (NoAnswer unsettled) {
            isReached = false;
            try {
                rest = solver.nearby(start(parameters));
            } catch (NoAnswer none) {
                throw unsettled;
            }
        }
        double[] rate = sparse.get().rate(rest, parameters);
        for (int i = 0; i < rest.length; i++) {
            if (equation.states().get(i).hasRule()
                    && (rest[i] == solver.low()[i] || rest[i] == solver.high()[i])
                    && Math.abs(rate[i]) > 1e-12) {
                throw new NoAnswer("a boundary rule holds " + equation.names().get(i)
                        + " at the equilibrium, where the equations are then not linear");
            }
        }
        return new Linearisation(
                equation, rest, isReached, parameters, sparse.get(), withColours, conserved(rest, parameters));
    }

    /** A coupling can conserve the total of all states in a way that no cancelling of terms shows. */
    private int conserved(double[] rest, Map<String, Double> parameters) {
        if (conserved.get() > 0 || rest.length == 1) {
            return conserved.get();
        }
        double[] rate = sparse.get()
                .rate(
                        Vectors.of(rest.length, i -> rest[i] + (0.1 + Math.abs(rest[i])) * 0.01 * (i * 0.618 % 1)),
                        parameters);
        return Math.abs(Arrays.stream(rate).sum())
                        <= 1e-11 * Arrays.stream(rate).map(Math::abs).sum()
                ? 1
                : 0;
    }

    /** The noise-free drift, with what the coloured noises add to first order, and their own decay. */
    private List<Expr> colouredDrift() {
        Rewriter atRest = Rewriter.binding(equation.states().stream()
                .filter(StateVariable::coloured)
                .collect(Collectors.toMap(StateVariable::name, state -> 0.0)));
        return IntStream.range(0, equation.size())
                .mapToObj(i -> add(
                        equation.noiseFreeDrift().get(i),
                        subtract(
                                equation.drift().get(i),
                                atRest.apply(equation.drift().get(i)))))
                .toList();
    }

    private double[] closely(Map<String, Double> parameters, int steps) {
        return new SteadyStateSolver(system(parameters), pinned.get(), steps).from(start(parameters));
    }

    private PseudoTransient solver(Map<String, Double> parameters) {
        Valuation values = Equation.typical(parameters);
        return new PseudoTransient(
                sparse.get(),
                parameters,
                Vectors.of(equation.size(), i -> equation.states().get(i).low().evaluate(values)),
                Vectors.of(equation.size(), i -> equation.states().get(i).high().evaluate(values)));
    }

    /** For people to read, and so within few steps. */
    public List<Equilibrium> equilibria(Map<String, Double> parameters) {
        if (line.isEmpty()) {
            double[] rest = closely(parameters, MOST_STEPS_UNASKED);
            return List.of(
                    Equilibria.linearised(equation, rest, system(parameters).linearised(rest), pinned.get()));
        }
        Flow flow = flow(line.get(), parameters);
        return Equilibria.along(flow, equation, Answer.of(flow::rest).value());
    }

    private OdeSystem system(Map<String, Double> parameters) {
        return new OdeSystem(equation, drift(parameters), parameters);
    }

    private Flow flow(InvariantLine along, Map<String, Double> parameters) {
        double[] start = start(parameters);
        double[] offsets = new double[start.length];
        Arrays.setAll(offsets, i -> start[i] - along.slopes().get(i) * start[along.pivot()]);
        Expr drift = drift(parameters).get(along.pivot()).substitute(along.inCoordinate(offsets));
        return new Flow(
                along,
                offsets,
                new FixedPoints(drift, along.coordinate()),
                start[along.pivot()],
                along.end(-1, offsets, parameters),
                along.end(1, offsets, parameters));
    }

    /** Where a path of one variable comes to rest. It cannot turn round, so that is the first zero on its way. */
    public static double rest(FixedPoints drift, double start, InvariantLine.End low, InvariantLine.End high) {
        for (InvariantLine.End end : List.of(low, high)) {
            if (start == end.at() && end.condition().absorbs()) {
                return start;
            }
        }
        if (start < low.at() || start > high.at()) {
            throw new NoAnswer("the mean initial state lies outside the domain");
        }
        if (Double.isNaN(drift.value(start))) {
            throw new NoAnswer("the drift has no value at the mean initial state");
        }
        if (drift.vanishesAt(start)) {
            return start;
        }
        InvariantLine.End end = drift.value(start) > 0 ? high : low;
        OptionalDouble zero = start == end.at() ? OptionalDouble.empty() : drift.first(start, end.at());
        if (zero.isPresent()) {
            return zero.getAsDouble();
        }
        if (!end.condition().isDeclared() || !end.isFinite()) {
            throw new NoAnswer(end.isFinite() ? LEAVES : ESCAPES);
        }
        return end.at();
    }

    private double[] start(Map<String, Double> parameters) {
        double[] start = new double[equation.size()];
        Rewriter binding = Rewriter.binding(parameters);
        for (int i = 0; i < start.length; i++) {
            StateVariable state = equation.states().get(i);
            start[i] = state.coloured() ? 0 : DrawAverages.mean(binding.apply(state.initial()));
            if (!Double.isFinite(start[i])) {
                throw new NoAnswer("the initial state has no finite mean");
            }
        }
        return start;
    }

    private List<Expr> drift(Map<String, Double> parameters) {
        List<Expr> drift = new ArrayList<>();
        for (Expr rate : equation.noiseFreeDrift()) {
            Expr bound = ScalarReduction.withoutZeroTerms(rate.bind(parameters));
            if (bound.dependsOnTime()) {
                throw new NoAnswer("the drift depends on the time t, so there is no steady state");
            }
            if (bound.isDrawn()) {
                throw new NoAnswer("the drift holds a random draw, so each path has its own equation");
            }
            drift.add(bound);
        }
        return drift;
    }
}
