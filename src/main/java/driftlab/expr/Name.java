package driftlab.expr;

/** What a {@link Routine} can give a value: a name of the script's, or one of driftlab's own. */
public sealed interface Name extends Expr permits Symbol, Slot {}
