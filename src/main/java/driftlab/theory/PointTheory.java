package driftlab.theory;

import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import java.util.List;
import java.util.Map;

/** The theory at one set of parameter values. Its answers share their work, and it serves one thread at a time. */
public final class PointTheory {
    private final Theory theory;
    private final Map<String, Double> parameters;
    private final Lazy<double[]> steadyState;

    PointTheory(Theory theory, Map<String, Double> parameters) {
        this.theory = theory;
        this.parameters = parameters;
        steadyState = new Lazy<>(() -> theory.noiseFree().steadyState(parameters));
    }

    /** The value of a form of kind THEORY, whose arguments hold states, parameters, draws and the time. */
    public Answer answer(Call call) {
        Expr first = call.argument(0).bind(parameters);
        return Answer.of(() -> switch (call.form()) {
            case EQUILIBRIUM -> equilibrium(first);
            default -> throw new NoAnswer(call.form().spelling() + " is not available");
        });
    }

    private double equilibrium(Expr e) {
        List<Symbol> states =
                theory.equation().names().stream().map(Exprs::symbol).toList();
        return new Formula(e, states).at(steadyState.get());
    }
}
