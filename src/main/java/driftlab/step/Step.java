package driftlab.step;

import driftlab.equation.Side;
import driftlab.equation.StateVariable;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import java.util.List;
import java.util.Map;

/**
 * One step of one equation under one scheme, with its boundary conditions. Its routines read the states, the parameters,
 * the time {@code t} at which the step begins, its {@link #LENGTH}, and fresh {@link Variate}s.
 *
 * @param start run once, after the states have their initial values
 * @param ruleCounters for each state on which a rule may act, the slot that counts how often it did
 */
public record Step(Routine start, List<Stage> stages, Map<String, Slot> ruleCounters, UnderflowScaling underflow) {
    public static final Slot LENGTH = Role.LENGTH.slot();

    /** The step that the script asked for. No step is longer. */
    public static final Slot NOMINAL_LENGTH = Role.NOMINAL_LENGTH.slot();

    private enum Role implements Slot.Role {
        LENGTH,
        NOMINAL_LENGTH,
        MIRRORED
    }

    /** Whether the last step was mirrored in a bound of a state whose rule is to reflect. */
    public static Slot mirrored(StateVariable state, Side side) {
        return Role.MIRRORED.of(side + " " + state.name());
    }
}
