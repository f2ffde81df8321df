package driftlab.analysis;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.multiply;

import driftlab.equation.Equation;
import driftlab.equation.Event;
import driftlab.equation.StateVariable;
import driftlab.expr.Breakpoints;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Rewriter;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Tells the time in an expression. A state that moves at a fixed speed is a clock, and counts as the time.
 *
 * @param readings each clock as an expression of the time
 */
public record ClockStates(Equation equation, Map<String, Expr> readings) {

    public static ClockStates of(Equation equation) {
        Map<String, Expr> clocks = new HashMap<>();
        List<String> names = equation.names();
        Set<Integer> reset = equation.events().stream()
                .flatMap(event -> event.resets().stream())
                .map(Event.Reset::state)
                .collect(Collectors.toSet());
        for (int i = 0; i < names.size(); i++) {
            StateVariable state = equation.states().get(i);
            Expr speed = equation.drift().get(i);
            boolean free = !state.hasRule()
                    && !reset.contains(i)
                    && equation.partners(i).isEmpty();
            boolean steady = !speed.is(0) && !speed.dependsOnTime() && !speed.dependsOn(names);
            if (free && steady && equation.diffusion().row(i).isEmpty()) {
                clocks.put(
                        state.name(),
                        add(
                                state.initial(),
                                multiply(speed, Exprs.subtract(Symbol.TIME, Exprs.number(equation.startTime())))));
            }
        }
        return new ClockStates(equation, clocks);
    }

    /** The equation with every switch read in the middle of the step, so that one at either end does not leak into it. */
    public Equation switchedMidway(Expr middle) {
        return equation.bundle().contains(this::isSwitch)
                ? equation.map(switchingAt(middle, this::isSwitch))
                : equation;
    }

    /** An expression with every fixed switch read at some time. */
    public Expr switchedAt(Expr time, Expr e) {
        return switchingAt(time, this::isFixedSwitch).apply(e);
    }

    private Rewriter switchingAt(Expr time, Predicate<Expr> switches) {
        return new Rewriter((e, inner) -> switches.test(e) ? inTime(e).substitute(Map.of("t", time)) : e.map(inner));
    }

    /** Whether it is a switch that holds no draw, so that steps end where it changes. */
    public boolean isFixedSwitch(Expr e) {
        return isSwitch(e) && !inTime(e).isDrawn();
    }

    /** An expression with every switch read at some time. */
    public Expr allSwitchedAt(Expr time, Expr e) {
        return e.dependsOnTime() || !readings.isEmpty()
                ? switchingAt(time, this::isSwitch).apply(e)
                : e;
    }

    /** Whether it is a comparison or a staircase in the time, and in nothing else that moves between events. */
    boolean isSwitch(Expr e) {
        return Breakpoints.jumpOf(e).isPresent() && isTimeOnly(inTime(e));
    }

    /** The expression with the time in place of each clock. */
    Expr inTime(Expr e) {
        return readings.isEmpty() ? e : e.substitute(readings);
    }

    boolean isTimeOnly(Expr e) {
        return e.dependsOnTime() && !e.dependsOn(equation.continuous()) && !isComputed(e);
    }

    /** Whether it holds a measure or a value from the equations, as a call or by its inner name. */
    static boolean isComputed(Expr e) {
        return e.contains(node -> node instanceof Call || node instanceof Slot);
    }
}
