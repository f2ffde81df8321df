package driftlab.scheme;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Breakpoints;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import driftlab.model.Equation;
import driftlab.model.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Tells the time in an expression. A state that moves at a fixed speed is a clock, and counts as the time.
 *
 * @param readings each clock as an expression of the time
 */
public record Clocks(Equation equation, Map<String, Expr> readings) {
    /** The time in the middle of the step. */
    static final Symbol MIDDLE = symbol(Routine.TEMPORARY + " middle");

    public static Clocks of(Equation equation) {
        Map<String, Expr> clocks = new HashMap<>();
        List<String> names = equation.names();
        for (int i = 0; i < names.size(); i++) {
            Variable state = equation.states().get(i);
            Expr speed = equation.drift().get(i);
            boolean free = state.rule() == null && equation.partners(i).isEmpty();
            boolean steady = !speed.is(0) && !speed.dependsOnTime() && !speed.dependsOn(names);
            if (free && steady && equation.diffusion().get(i).stream().allMatch(g -> g.is(0))) {
                clocks.put(state.name(), add(state.initial(), multiply(speed, Symbol.TIME)));
            }
        }
        return new Clocks(equation, clocks);
    }

    /** The equation with every switch read in the middle of the step, so that one at either end does not leak into it. */
    Equation switchedMidway() {
        return equation.map(e -> switchedAt(MIDDLE, e, this::isSwitch));
    }

    /** An expression with every fixed switch read at some time. */
    public Expr switchedAt(Expr time, Expr e) {
        return switchedAt(time, e, this::isFixedSwitch);
    }

    private Expr switchedAt(Expr time, Expr e, Predicate<Expr> switches) {
        return switches.test(e)
                ? inTime(e).substitute(Map.of("t", time))
                : e.map(part -> switchedAt(time, part, switches));
    }

    /** Whether it is a switch that holds no draw, so that steps end where it changes. */
    public boolean isFixedSwitch(Expr e) {
        return isSwitch(e) && !inTime(e).isDrawn();
    }

    /** Whether it is a comparison or a staircase in the time alone. */
    private boolean isSwitch(Expr e) {
        return Breakpoints.jumpOf(e).isPresent() && isTimeOnly(inTime(e));
    }

    /** The expression with the time in place of each clock. */
    Expr inTime(Expr e) {
        return e.substitute(readings);
    }

    boolean isTimeOnly(Expr e) {
        return e.dependsOnTime() && !e.dependsOn(equation.names()) && !isComputed(e);
    }

    /** Whether it holds a measure or a value from the equations, as a call or by its inner name. */
    static boolean isComputed(Expr e) {
        return e.contains(node -> node instanceof Call || (node instanceof Symbol symbol && symbol.isInternal()));
    }
}
