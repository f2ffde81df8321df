package driftlab.experiment;

import driftlab.expr.Expr;
import java.io.Serializable;

/** An expression that is ready to be computed from results, and what it has one value for. */
public record Quantity(Expr formula, Level level) implements Serializable {}
