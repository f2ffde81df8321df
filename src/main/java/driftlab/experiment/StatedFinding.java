package driftlab.experiment;

import driftlab.expr.Expr;
import driftlab.model.Statement;
import driftlab.source.Position;

/**
 * The line {@code finding 'text'}.
 *
 * @param where the points at which it is stated; the constant 1 if not given
 */
public record StatedFinding(TextTemplate template, Expr where, Position at) implements Statement {}
