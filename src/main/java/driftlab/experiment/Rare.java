package driftlab.experiment;

import driftlab.expr.Expr;
import driftlab.model.Statement;
import driftlab.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * The line {@code rare name: condition}: the probability that the condition holds at some time in the run.
 *
 * @param before counts only the paths that get there before this holds; the constant 0 if not given
 * @param score grows as a path nears the event; null for the margin of the condition
 * @param relativeSe the standard error that is asked for, as a share of the probability
 */
public record Rare(
        String name, Expr value, Expr before, @Nullable Expr score, double relativeSe, Position at)
        implements Statement.Named {
    public static final double USUAL_RELATIVE_SE = 0.05;
}
