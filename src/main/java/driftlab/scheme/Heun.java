package driftlab.scheme;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;

import driftlab.analysis.Dynamics;
import driftlab.equation.Equation;
import driftlab.equation.ItoCalculus;
import driftlab.equation.SparseMatrix;
import driftlab.expr.Expr;
import driftlab.step.Step;
import driftlab.step.StepWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The mean of an Euler step from the start and one from its end: two evaluations per step (Rümelin 1982). It converges
 * to the Stratonovich solution, so it is given the Stratonovich drift of the equation.
 */
final class Heun implements Scheme {
    @Override
    public String name() {
        return "heun";
    }

    @Override
    public String description() {
        return "stochastic Heun, for any noise without jumps";
    }

    @Override
    public Orders orders(Dynamics dynamics) {
        return switch (dynamics.noise()) {
            case NONE -> new Orders(2, 2);
            case ADDITIVE -> new Orders(1, 2);
            case GENERAL -> new Orders(0.5, 1);
            default -> new Orders(1, 1);
        };
    }

    @Override
    public Optional<String> refusal(Dynamics dynamics) {
        return dynamics.refusalOfSlopes();
    }

    @Override
    public List<Expr> advance(StepWriter step) {
        Equation equation = step.equation();
        SparseMatrix noise = equation.diffusion();
        List<Expr> drift = IntStream.range(0, equation.size())
                .mapToObj(i -> subtract(
                        equation.drift().get(i), ItoCalculus.itoCorrection(noise.row(i), noise, equation.names())))
                .toList();
        List<Expr> trial = step.each(i -> EulerMaruyama.advance(step, i, drift.get(i)));
        UnaryOperator<Expr> atEnd = step.at(trial, 1);
        return step.each(i -> {
            Expr fromEnd = step.plusNoise(
                    add(step.states().get(i), multiply(atEnd.apply(drift.get(i)), Step.LENGTH)), noise.row(i), atEnd);
            return multiply(0.5, add(trial.get(i), fromEnd));
        });
    }
}
