package driftlab.theory.diffusion;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.divide;

import driftlab.equation.Equation;
import driftlab.equation.StateVariable;
import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Unary;
import driftlab.theory.numeric.DrawAverages;
import driftlab.theory.numeric.NoAnswer;
import java.util.List;
import java.util.Map;

/** An equation reduced to one degree of freedom. It is the part of a {@link Diffusion} that is the same at every point. */
public record ScalarReduction(InvariantLine line, List<Expr> offsets, Expr drift, Expr variance) {
    public static ScalarReduction of(Equation equation) {
        InvariantLine line = InvariantLine.of(equation.states(), equation.conserved())
                .orElseThrow(() -> new NoAnswer(
                        equation.states().stream().anyMatch(StateVariable::coloured)
                                ? "it needs one degree of freedom, and coloured noise adds one of its own"
                                : "it needs a model with one state, or one degree of freedom after conservation"));
        int pivot = line.pivot();
        return new ScalarReduction(
                line, line.offsets(), equation.drift().get(pivot), equation.covariance(pivot, pivot));
    }

    /** The line alone, for a model that moves by jumps. */
    public static ScalarReduction along(InvariantLine line) {
        return new ScalarReduction(line, line.offsets(), ZERO, ZERO);
    }

    public Diffusion at(Map<String, Double> parameters) {
        double[] fixed = offsets.stream()
                .mapToDouble(offset -> DrawAverages.fixed(offset.bind(parameters), "the conserved total"))
                .toArray();
        Map<String, Expr> states = line.inCoordinate(fixed);
        InvariantLine.End low = line.end(-1, fixed, parameters);
        InvariantLine.End high = line.end(1, fixed, parameters);
        if (!(low.at() < high.at())) {
            throw new NoAnswer("the domain leaves the state no room");
        }
        return new Diffusion(
                line.coordinate(),
                coefficient(drift.bind(parameters).substitute(states)),
                coefficient(variance.bind(parameters).substitute(states)),
                low,
                high,
                line.states().get(line.pivot()).initial().bind(parameters),
                states);
    }

    private static Expr coefficient(Expr e) {
        Expr plain = withoutTangents(withoutZeroTerms(e));
        if (plain.isDrawn()) {
            throw new NoAnswer("the drift or the noise holds a random draw, so each path has its own equation");
        }
        return plain;
    }

    /** As a ratio, a tangent shows its zeros and its poles. */
    private static Expr withoutTangents(Expr e) {
        Expr mapped = e.map(ScalarReduction::withoutTangents);
        return mapped instanceof Unary tan && tan.op() == Unary.Op.TAN
                ? divide(Exprs.unary(Unary.Op.SIN, tan.operand()), Exprs.unary(Unary.Op.COS, tan.operand()))
                : mapped;
    }

    /** A parameter that is 0 switches its term off, with the noise, the draw or the time in it. */
    public static Expr withoutZeroTerms(Expr e) {
        Expr mapped = e.map(ScalarReduction::withoutZeroTerms);
        if (mapped instanceof Binary binary && binary.op() == Binary.Op.MULTIPLY) {
            return binary.left().is(0) || binary.right().is(0) ? ZERO : mapped;
        }
        return mapped instanceof Binary binary
                        && binary.op() == Binary.Op.DIVIDE
                        && binary.left().is(0)
                ? ZERO
                : mapped;
    }
}
