package driftlab.scheme;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;

import driftlab.analysis.Dynamics;
import driftlab.analysis.NoiseStructure;
import driftlab.equation.Equation;
import driftlab.equation.ItoCalculus;
import driftlab.equation.SparseVector;
import driftlab.expr.Expr;
import driftlab.step.Step;
import driftlab.step.StepWriter;
import java.util.List;
import java.util.Optional;

/**
 * Euler plus the slope of the noise times the iterated Itô integrals, which for commuting noise are
 * {@code (dW_j dW_k - [j = k] h) / 2} (Milstein 1974; Kloeden and Platen 1992, section 10.3).
 */
final class Milstein implements Scheme {
    @Override
    public String name() {
        return "milstein";
    }

    @Override
    public String description() {
        return "Milstein, for commuting noise without jumps";
    }

    @Override
    public Orders orders(Dynamics dynamics) {
        return new Orders(1, 1);
    }

    @Override
    public Optional<String> refusal(Dynamics dynamics) {
        return dynamics.noise() == NoiseStructure.GENERAL
                ? Optional.of("the noises do not commute, and it has no Lévy areas")
                : dynamics.refusalOfSlopes();
    }

    @Override
    public List<Expr> advance(StepWriter step) {
        Equation equation = step.equation();
        return step.each(i -> {
            Expr next = EulerMaruyama.advance(step, i, equation.drift().get(i));
            for (SparseVector.Entry g : equation.diffusion().row(i).entries()) {
                int k = g.index();
                for (int j : ItoCalculus.sourcesActingOn(g.value(), equation)) {
                    Expr integral =
                            subtract(multiply(step.increment(j), step.increment(k)), j == k ? Step.LENGTH : ZERO);
                    Expr slope = ItoCalculus.along(g.value(), j, equation.diffusion(), equation.names());
                    next = add(next, multiply(multiply(0.5, slope), integral));
                }
            }
            return next;
        });
    }
}
