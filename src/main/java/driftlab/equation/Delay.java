package driftlab.equation;

import driftlab.expr.Expr;
import driftlab.source.Position;
import java.io.Serializable;

/**
 * A state that holds what another was a lag earlier. Its drift is a further state, and both are set before each step.
 *
 * @param history the other state before the start, as an expression of the time
 */
public record Delay(int state, int slope, int of, Expr lag, Expr history, Position at) implements Serializable {}
