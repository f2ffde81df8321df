package driftlab.equation;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.subtract;

import driftlab.expr.Expr;
import driftlab.model.HistoryStates;
import driftlab.model.Model;
import driftlab.model.Sites;
import driftlab.source.BadInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns a model's delays into {@link Delay}s. */
final class DelayLowering {
    private DelayLowering() {}

    /** It gives the delayed states their initial values and their drift, in place. */
    static List<Delay> all(NoiseFreeTerms terms, List<StateVariable> states, List<Expr> drift) {
        Map<String, Expr> histories = new HashMap<>();
        for (Model.History line : terms.model().all(Model.History.class)) {
            Expr value = terms.scope().formula(line.value(), line.at());
            if (value.dependsOn(terms.stateNames())) {
                throw new BadInput(
                        line.at(),
                        "the history of " + Sites.arrayOf(line.name()) + " uses a state",
                        "Use the time t, parameters and draws.");
            }
            histories.put(line.name(), value);
        }
        List<Delay> delays = new ArrayList<>();
        for (Model.Delay line : terms.model().all(Model.Delay.class)) {
            int state = terms.index(line.name(), line.at());
            int slope = terms.index(HistoryStates.slopeOf(line.name()), line.at());
            int of = terms.index(line.of(), line.at());
            Expr initial = states.get(of).initial();
            Expr history = histories.getOrDefault(line.of(), initial);
            Expr first =
                    history.substitute(Map.of("t", subtract(number(terms.model().startTime()), line.lag())));
            states.set(state, states.get(state).startingAt(choose(less(ZERO, line.lag()), first, initial)));
            drift.set(state, states.get(slope).symbol());
            delays.add(new Delay(state, slope, of, line.lag(), history, line.at()));
        }
        return List.copyOf(delays);
    }
}
