package driftlab.report;

import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sum;
import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Expr;
import driftlab.model.Equation;
import driftlab.model.Variable;
import driftlab.report.math.Tidy;
import driftlab.scheme.Domain;
import driftlab.scheme.Dynamics;
import driftlab.scheme.Edge;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Says where an equation's states start and lie, and what it conserves. */
public final class Domains {
    private Domains() {}

    public static List<Topic> of(Dynamics dynamics) {
        Equation equation = dynamics.equation();
        List<String> starts = new ArrayList<>();
        List<String> bounds = new ArrayList<>();
        List<String> unbounded = new ArrayList<>();
        for (int i = 0; i < equation.size(); i++) {
            Variable state = equation.states().get(i);
            if (!state.coloured()) {
                starts.add(state.name() + " = " + state.initial());
                if (state.hasBound()) {
                    bounds.add(domain(state, dynamics.domains().get(i)));
                } else {
                    unbounded.add(state.name());
                }
            }
        }
        if (!unbounded.isEmpty()) {
            bounds.add(String.join(", ", unbounded) + (unbounded.size() == 1 ? " has" : " have") + " no bounds.");
        }
        List<String> totals = new ArrayList<>();
        for (List<Double> weights : equation.conserved()) {
            Expr total = sum(IntStream.range(0, weights.size())
                    .mapToObj(i ->
                            multiply(weights.get(i), symbol(equation.names().get(i)))));
            totals.add(Tidy.of(total) + " never changes.");
        }
        return List.of(
                new Topic("Start", List.of(String.join(", ", starts))),
                new Topic("Domain", bounds),
                new Topic("Conserved", totals));
    }

    private static String domain(Variable state, Domain domain) {
        String text = state.name() + " lies within [" + state.low() + ", " + state.high() + "].";
        if (domain.low() == domain.high()) {
            return text + " At both bounds " + fate(domain.low(), state);
        }
        return text
                + (state.hasLow() ? " At " + state.low() + " " + fate(domain.low(), state) : "")
                + (state.hasHigh() ? " At " + state.high() + " " + fate(domain.high(), state) : "");
    }

    private static String fate(Edge edge, Variable state) {
        String rule = state.rule() == null
                ? "."
                : "; the rule '" + state.rule().spelling() + "' "
                        + switch (state.rule()) {
                            case REFLECT -> "mirrors a path that would cross.";
                            case ABSORB -> "holds a path that reaches it there for good.";
                            case TRUNCATE -> "puts a path that would cross on the bound.";
                        };
        return switch (edge) {
            case NONE -> "there is no bound.";
            case IMPLIED -> "a conserved total keeps it inside.";
            case SMOOTH ->
                "the equation itself keeps paths inside, as the drift does not point out and any noise vanishes" + rule;
            case ROOT -> "the noise vanishes slowly, like a square root, so paths may touch the bound" + rule;
            case REPELLING -> "a singular drift holds paths off" + rule;
            case CROSSED -> "the equation would carry paths across" + rule;
            case POLE -> "the drift is infinite, and yet the equation would carry paths across" + rule;
        };
    }
}
