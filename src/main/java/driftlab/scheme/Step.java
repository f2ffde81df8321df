package driftlab.scheme;

import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import driftlab.model.Variable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One step of one equation under one scheme, with its boundary rules, as routines over named values. They read the
 * states, the parameters, the time {@code t} at which the step begins, its length {@link #LENGTH}, and fresh
 * {@link Variate}s.
 *
 * @param start run once, after the states have their initial values
 * @param stages run in order for each step
 * @param ruleCounters for each state on which a rule may act, the name of the value that counts how often it did
 */
public record Step(Routine start, List<Stage> stages, Map<String, String> ruleCounters, Underflow underflow) {
    public static final Symbol LENGTH = symbol("#h");

    /**
     * A routine that is run once or, given {@code repeatWhile}, until that value is 0 on every path. Given
     * {@code onlyIf}, it is skipped if that value is 0 on every path, and must change no such path.
     */
    public record Stage(
            Routine routine,
            @Nullable String onlyIf,
            @Nullable String repeatWhile) {}

    /** Whether the last step was mirrored in a bound of a state whose rule is to reflect. */
    public static Symbol mirrored(Variable state, Side side) {
        return symbol("#mirrored " + side.word() + " " + state.name());
    }

    public static Step of(Dynamics dynamics, Scheme scheme) {
        StepWriter writer = new StepWriter(
                new Dynamics(Clocks.of(dynamics.equation()).switchedMidway(), dynamics.noise(), dynamics.domains()));
        Map<String, String> counters = new Walls(writer, scheme.keepsDomains()).enclose(scheme.advance(writer));
        Underflow underflow = Underflow.of(dynamics, writer);
        return new Step(writer.start().finish(), writer.finish(), counters, underflow);
    }
}
