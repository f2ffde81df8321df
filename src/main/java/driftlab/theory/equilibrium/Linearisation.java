package driftlab.theory.equilibrium;

import driftlab.equation.Equation;
import driftlab.expr.Expr;
import driftlab.theory.linear.Spectrum;
import driftlab.theory.numeric.Answer;
import driftlab.theory.numeric.Lazy;
import java.util.Map;
import java.util.function.Supplier;

/** The noise-free model, linearised about a steady state at one point. It serves one thread. */
public final class Linearisation {
    private final Lazy<Double> leading;
    private final Lazy<LinearNoise> noise;
    private final boolean reached;

    /** {@code withColours} gives the Jacobian in which coloured noises move too. */
    Linearisation(
            Equation equation,
            double[] rest,
            boolean reached,
            Map<String, Double> parameters,
            SparseSystem system,
            Supplier<SparseSystem> withColours,
            int pinned) {
        this.reached = reached;
        leading = new Lazy<>(() -> Spectrum.abscissa(system.jacobian(rest, parameters), pinned));
        noise = new Lazy<>(() -> new LinearNoise(
                equation,
                withColours.get().jacobian(rest, parameters),
                rest,
                parameters,
                equation.size() > Spectrum.LARGEST_DENSE
                        ? Answer.of(leading::get).value()
                        : leading.get()));
    }

    /** The greatest real part of the eigenvalues, conserved directions aside. */
    public Answer leadingEigenvalue() {
        return new Answer(
                leading.get(),
                reached
                        ? ""
                        : "the noise-free path was not seen to settle, so this is at an equilibrium near the initial state");
    }

    public Answer variance(Expr e) {
        return Answer.of(() -> noise.get().variance(e));
    }
}
