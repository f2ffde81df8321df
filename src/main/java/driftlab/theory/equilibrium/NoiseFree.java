package driftlab.theory.equilibrium;

import driftlab.expr.Expr;
import driftlab.model.BoundaryRule;
import driftlab.model.Equation;
import driftlab.model.Variable;
import driftlab.support.Vectors;
import driftlab.theory.diffusion.Line;
import driftlab.theory.diffusion.Reduction;
import driftlab.theory.numeric.Answer;
import driftlab.theory.numeric.Draws;
import driftlab.theory.numeric.NoAnswer;
import driftlab.theory.numeric.RestPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** The model with its noise struck out, and the steady state that it reaches from its mean initial state. */
public final class NoiseFree {
    static final String ESCAPES = "the noise-free path grows without limit";
    static final String LEAVES = "the noise-free path leaves the domain, and no boundary rule says what happens then";

    private final Equation equation;
    private final Optional<Line> line;
    private final int pinned;

    public NoiseFree(Equation equation) {
        this.equation = equation;
        List<List<Double>> fixed = new ArrayList<>(equation.conserved());
        for (int i = 0; i < equation.size(); i++) {
            if (equation.noiseFreeDrift().get(i).is(0)) {
                List<Double> unit = new ArrayList<>(Collections.nCopies(equation.size(), 0.0));
                unit.set(i, 1.0);
                fixed.add(unit);
            }
        }
        line = Line.of(equation.states(), fixed);
        pinned = fixed.isEmpty() || line.isPresent()
                ? 0
                : new SingularValueDecomposition(MatrixUtils.createRealMatrix(
                                fixed.stream().map(row -> Vectors.of(row)).toArray(double[][]::new)))
                        .getRank();
    }

    /** The motion along a line, at one point. */
    record Flow(Line line, double[] offsets, RestPoints drift, double start, Line.End low, Line.End high) {
        double rest() {
            return NoiseFree.rest(drift, start, low, high);
        }

        double[] states(double x) {
            double[] states = new double[offsets.length];
            Arrays.setAll(states, i -> offsets[i] + line.slopes().get(i) * x);
            return states;
        }
    }

    /** Each state's value at the steady state. */
    public double[] steadyState(Map<String, Double> parameters) {
        if (line.isEmpty()) {
            return new Relaxation(system(parameters), pinned).from(start(parameters));
        }
        Flow flow = flow(line.get(), parameters);
        return flow.states(flow.rest());
    }

    public List<Equilibrium> equilibria(Map<String, Double> parameters) {
        if (line.isEmpty()) {
            OrdinarySystem system = system(parameters);
            double[] rest = new Relaxation(system, pinned).from(start(parameters));
            return List.of(Equilibria.linearised(equation, rest, system.linearised(rest), pinned));
        }
        Flow flow = flow(line.get(), parameters);
        return Equilibria.along(flow, equation, Answer.of(flow::rest).value());
    }

    private OrdinarySystem system(Map<String, Double> parameters) {
        return new OrdinarySystem(equation, drift(parameters), parameters);
    }

    private Flow flow(Line along, Map<String, Double> parameters) {
        double[] start = start(parameters);
        double[] offsets = new double[start.length];
        Arrays.setAll(offsets, i -> start[i] - along.slopes().get(i) * start[along.pivot()]);
        Expr drift = drift(parameters).get(along.pivot()).substitute(along.inCoordinate(offsets));
        return new Flow(
                along,
                offsets,
                new RestPoints(drift, along.coordinate()),
                start[along.pivot()],
                along.end(-1, offsets, parameters),
                along.end(1, offsets, parameters));
    }

    /** Where a path of one variable comes to rest. It cannot turn round, so that is the first zero on its way. */
    public static double rest(RestPoints drift, double start, Line.End low, Line.End high) {
        for (Line.End end : List.of(low, high)) {
            if (start == end.at() && end.rule() == BoundaryRule.ABSORB) {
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
        Line.End end = drift.value(start) > 0 ? high : low;
        OptionalDouble zero = start == end.at() ? OptionalDouble.empty() : drift.first(start, end.at());
        if (zero.isPresent()) {
            return zero.getAsDouble();
        }
        if (end.rule() == null || !end.isFinite()) {
            throw new NoAnswer(end.isFinite() ? LEAVES : ESCAPES);
        }
        return end.at();
    }

    private double[] start(Map<String, Double> parameters) {
        double[] start = new double[equation.size()];
        for (int i = 0; i < start.length; i++) {
            Variable state = equation.states().get(i);
            start[i] = state.coloured() ? 0 : Draws.mean(state.initial().bind(parameters));
            if (!Double.isFinite(start[i])) {
                throw new NoAnswer("the initial state has no finite mean");
            }
        }
        return start;
    }

    private List<Expr> drift(Map<String, Double> parameters) {
        List<Expr> drift = new ArrayList<>();
        for (Expr rate : equation.noiseFreeDrift()) {
            Expr bound = Reduction.withoutZeroTerms(rate.bind(parameters));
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
