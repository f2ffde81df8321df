package driftlab.theory;

import driftlab.equation.Equation;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.expr.Symbol;
import driftlab.model.HistoryStates;
import driftlab.support.Decimals;
import driftlab.theory.master.BirthDeath;
import driftlab.theory.master.JumpChain;
import driftlab.theory.master.MasterEquation;
import driftlab.theory.numeric.Answer;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.Lazy;
import driftlab.theory.numeric.NoAnswer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The values at one point of a model with events or delays. Whatever would ignore them is missing. */
final class JumpTheory {
    private final Equation equation;
    private final Map<String, Double> parameters;
    private final Lazy<JumpChain> chain;
    private final Lazy<BirthDeath> birthDeath;
    private final Map<Double, MasterEquation> byTime = new HashMap<>();

    JumpTheory(Equation equation, Map<String, Double> parameters) {
        this.equation = equation;
        this.parameters = parameters;
        chain = new Lazy<>(() -> {
            if (!equation.continuous().isEmpty()) {
                throw new NoAnswer(
                        "the model mixes whole events with a drift or a noise, and neither equation holds for both");
            }
            return JumpChain.of(equation, parameters);
        });
        birthDeath = new Lazy<>(() -> new BirthDeath(chain.get()));
    }

    /** Why not even the noise-free model has values to give. Striking out Poisson noise leaves the mean-field equations. */
    static Optional<String> obstacle(Equation equation) {
        if (!equation.delays().isEmpty()) {
            return Optional.of("the model has a delay, which the equations here do not take into account");
        }
        return equation.events().stream()
                .filter(event -> !event.isTransition())
                .findFirst()
                .map(event -> "the model has the event " + event.declaredName()
                        + ", which the equations here do not take into account");
    }

    /** Empty for a value of the noise-free model. */
    Optional<Answer> answer(Call call) {
        obstacle(equation).ifPresent(why -> {
            throw new NoAnswer(why);
        });
        if (call.contains(node -> node instanceof Symbol symbol && HistoryStates.isCounter(symbol.name()))) {
            throw new NoAnswer("the equations here do not count firings");
        }
        if (call.form() == Form.EQUILIBRIUM || call.form() == Form.LEADING_EIGENVALUE) {
            return Optional.empty();
        }
        Expr e = call.argument(0).bind(parameters);
        return Optional.of(Answer.of(() -> switch (call.form()) {
            case EXPECTED ->
                byTime.computeIfAbsent(new Formula(e, List.of()).at(), time -> new MasterEquation(chain.get(), time))
                        .expected(call.argument(1).bind(parameters));
            case STATIONARY_MEAN -> birthDeath.get().mean(e);
            case STATIONARY_VARIANCE -> birthDeath.get().variance(e);
            case STATIONARY_QUANTILE ->
                birthDeath.get().quantile(e, new Formula(call.argument(1).bind(parameters), List.of()).at());
            case MEAN_FIRST_TIME -> birthDeath.get().meanFirstTime(e);
            case STATIONARY_DENSITY ->
                throw new NoAnswer(
                        "a count has no density; for the probability of one value, write stationaryMean(x == 3)");
            default -> throw new NoAnswer("it is a value of a diffusion, and the model jumps");
        }));
    }

    /** For people to read. */
    String summary() {
        try {
            Symbol x = chain.get().x();
            return x + " has a stationary law, with mean "
                    + Decimals.brief(birthDeath.get().mean(x)) + " and variance "
                    + Decimals.brief(birthDeath.get().variance(x)) + ", by the master equation.";
        } catch (NoAnswer e) {
            return "No stationary law is given: " + e.why() + ".";
        }
    }
}
