package driftlab.theory.equilibrium;

import driftlab.equation.Equation;
import driftlab.equation.StateVariable;
import driftlab.expr.Expr;
import driftlab.support.Vectors;
import driftlab.theory.diffusion.InvariantLine;
import driftlab.theory.diffusion.ScalarReduction;
import driftlab.theory.numeric.Answer;
import driftlab.theory.numeric.DrawAverages;
import driftlab.theory.numeric.FixedPoints;
import driftlab.theory.numeric.NoAnswer;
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
public final class NoiseFreeModel {
    static final String ESCAPES = "the noise-free path grows without limit";
    static final String LEAVES = "the noise-free path leaves the domain, and no boundary rule says what happens then";

    private final Equation equation;
    private final Optional<InvariantLine> line;
    private final int pinned;

    public NoiseFreeModel(Equation equation) {
        this.equation = equation;
        List<List<Double>> fixed = new ArrayList<>(equation.conserved());
        for (int i = 0; i < equation.size(); i++) {
            if (equation.noiseFreeDrift().get(i).is(0)) {
                List<Double> unit = new ArrayList<>(Collections.nCopies(equation.size(), 0.0));
                unit.set(i, 1.0);
                fixed.add(unit);
            }
        }
        line = InvariantLine.of(equation.states(), fixed);
        pinned = fixed.isEmpty() || line.isPresent()
                ? 0
                : new SingularValueDecomposition(MatrixUtils.createRealMatrix(
                                fixed.stream().map(row -> Vectors.of(row)).toArray(double[][]::new)))
                        .getRank();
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

    /** Each state's value at the steady state. */
    public double[] steadyState(Map<String, Double> parameters) {
        if (line.isEmpty()) {
            return new SteadyStateSolver(system(parameters), pinned).from(start(parameters));
        }
        Flow flow = flow(line.get(), parameters);
        return flow.states(flow.rest());
    }

    public List<Equilibrium> equilibria(Map<String, Double> parameters) {
        if (line.isEmpty()) {
            OdeSystem system = system(parameters);
            double[] rest = new SteadyStateSolver(system, pinned).from(start(parameters));
            return List.of(Equilibria.linearised(equation, rest, system.linearised(rest), pinned));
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
        for (int i = 0; i < start.length; i++) {
            StateVariable state = equation.states().get(i);
            start[i] = state.coloured() ? 0 : DrawAverages.mean(state.initial().bind(parameters));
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
