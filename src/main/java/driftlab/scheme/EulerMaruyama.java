package driftlab.scheme;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.multiply;

import driftlab.analysis.Dynamics;
import driftlab.analysis.NoiseStructure;
import driftlab.expr.Expr;
import driftlab.step.Step;
import driftlab.step.StepWriter;
import java.util.List;
import java.util.function.UnaryOperator;

/** {@code x + f h + g dW}: one evaluation of the equation per step (Maruyama 1955). */
final class EulerMaruyama implements Scheme {
    @Override
    public String name() {
        return "euler";
    }

    @Override
    public String description() {
        return "Euler–Maruyama, for any noise";
    }

    @Override
    public Orders orders(Dynamics dynamics) {

        return new Orders(dynamics.noise().compareTo(NoiseStructure.ADDITIVE) <= 0 ? 1 : 0.5, 1);
    }

    @Override
    public List<Expr> advance(StepWriter step) {
        return step.each(i -> advance(step, i, step.equation().drift().get(i)));
    }

    static Expr advance(StepWriter step, int state, Expr drift) {
        Expr drifted = add(step.states().get(state), multiply(drift, Step.LENGTH));
        return step.plusNoise(drifted, step.equation().diffusion().row(state), UnaryOperator.identity());
    }
}
