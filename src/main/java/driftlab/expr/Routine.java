package driftlab.expr;

import static driftlab.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.List;

/** Assignments that are carried out in order. It is what a scheme or a measure hands to the kernel. */
public record Routine(List<Assignment> assignments) {
    /** Begins the name of each value that is needed only within its routine. */
    public static final String TEMPORARY = "#temporary";

    /** Gives a name a value, which later assignments see. */
    public record Assignment(String name, Expr value) {
        /** Whether the value is needed only within its routine. */
        public boolean isTemporary() {
            return name.startsWith(TEMPORARY);
        }
    }

    /** Writes a routine line by line. */
    public static final class Builder {
        private final List<Assignment> assignments = new ArrayList<>();

        /** Returns a name for the value as it is now, which keeps the expressions that use it small. */
        public Expr let(Expr value) {
            if (value instanceof Constant) {
                return value;
            }
            String name = TEMPORARY + assignments.size();
            set(name, value);
            return symbol(name);
        }

        public void set(String name, Expr value) {
            assignments.add(new Assignment(name, value));
        }

        /** Returns what was written, and starts afresh. */
        public Routine finish() {
            Routine routine = new Routine(List.copyOf(assignments));
            assignments.clear();
            return routine;
        }
    }
}
