package driftlab.report;

import static driftlab.expr.Exprs.symbol;

import driftlab.analysis.BoundaryClass;
import driftlab.analysis.BoundaryClasses;
import driftlab.analysis.Dynamics;
import driftlab.boundary.BoundaryCondition;
import driftlab.equation.Equation;
import driftlab.equation.Side;
import driftlab.equation.StateVariable;
import driftlab.report.math.Tidy;
import java.util.ArrayList;
import java.util.List;

/** Says where an equation's states start and lie, and what it conserves. */
public final class DomainDescription {
    private DomainDescription() {}

    public static List<Topic> of(Dynamics dynamics, StateSample sample) {
        Equation equation = dynamics.equation();
        List<String> starts = new ArrayList<>();
        List<String> bounds = new ArrayList<>();
        List<String> unbounded = new ArrayList<>();
        for (int i : sample.shown()) {
            StateVariable state = equation.states().get(i);
            if (!state.coloured() && !state.isOfHistory()) {
                starts.add(state.name() + " = " + state.initial());
                if (state.hasBound()) {
                    bounds.add(domain(state, dynamics.boundaries().get(i)));
                } else {
                    unbounded.add(state.name());
                }
            }
        }
        if (!unbounded.isEmpty()) {
            bounds.add(String.join(", ", unbounded) + (unbounded.size() == 1 ? " has" : " have") + " no bounds.");
        }
        List<String> totals = StateSample.abridged(equation.conserved().stream()
                .map(law -> Tidy.of(law.of(i -> symbol(equation.names().get(i)))) + " never changes.")
                .toList());
        return List.of(
                new Topic("Start", List.of(String.join(", ", starts) + (sample.isWhole() ? "" : ", and so on"))),
                new Topic("Domain", bounds),
                new Topic("Conserved", totals));
    }

    private static String domain(StateVariable state, BoundaryClasses domain) {
        String text = state.name() + " lies within [" + state.low() + ", " + state.high() + "].";
        if (domain.low() == domain.high() && state.lowerRule() == state.upperRule()) {
            return text + " At both bounds " + fate(domain.low(), state, Side.LOWER);
        }
        return text
                + (state.hasLow() ? " At " + state.low() + " " + fate(domain.low(), state, Side.LOWER) : "")
                + (state.hasHigh() ? " At " + state.high() + " " + fate(domain.high(), state, Side.UPPER) : "");
    }

    private static String fate(BoundaryClass boundary, StateVariable state, Side side) {
        String rule = BoundaryCondition.of(state, side)
                        .description()
                        .map(text -> "; " + text)
                        .orElse("") + ".";
        return switch (boundary) {
            case NONE ->
                state.hasRule()
                        ? "the rule '" + BoundaryCondition.of(state, side).spelling() + "' acts on its jumps."
                        : "a jump across fails the path.";
            case IMPLIED -> "a conserved total keeps it inside.";
            case SMOOTH ->
                "the equation itself keeps paths inside, as the drift does not point out and any noise vanishes" + rule;
            case ROOT -> "the noise vanishes slowly, like a square root, so paths may touch the bound" + rule;
            case REPELLING -> "a singular drift holds paths off" + rule;
            case UNDECIDED ->
                "the equation would carry paths across from places that they may never reach, so a path that crosses fails.";
            case CROSSED -> "the equation would carry paths across" + rule;
            case POLE -> "the drift is infinite, and yet the equation would carry paths across" + rule;
        };
    }
}
