package driftlab.experiment;

import driftlab.expr.Expr;
import driftlab.expr.Slot;

/** In a {@link Quantity}, a slot that stands for one of the results, by its index. */
public enum Reference implements Slot.Role {
    COLUMN,
    RECORD,
    OVERALL,
    /** The repeats of a rare event, whose mean is its probability. */
    RARE;

    /** The index that an expression refers to, or -1 if it is no reference of this kind. */
    public int indexIn(Expr e) {
        return matches(e) ? Integer.parseInt(((Slot) e).key()) : -1;
    }
}
