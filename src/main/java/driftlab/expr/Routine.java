package driftlab.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Assignments that are carried out in order. It is what a scheme or a measure hands to the kernel. */
public record Routine(List<Assignment> assignments) {
    /** The role of a value that is needed only within its routine. */
    public enum Local implements Slot.Role {
        TEMPORARY
    }

    /** Gives a name a value, which later assignments see. */
    public record Assignment(Name name, Expr value) {
        public boolean isTemporary() {
            return Local.TEMPORARY.matches(name);
        }
    }

    public Routine then(Routine later) {
        return new Routine(
                Stream.concat(assignments.stream(), later.assignments.stream()).toList());
    }

    /** The routine with each right-hand side changed. */
    public Routine map(UnaryOperator<Expr> change) {
        return new Routine(assignments.stream()
                .map(line -> new Assignment(line.name, change.apply(line.value)))
                .toList());
    }

    /** Writes routines line by line. No two of them share a temporary name, so they can be joined. */
    public static final class Builder {
        private final List<Assignment> assignments = new ArrayList<>();
        private int temporaries;

        /** Returns a name for the value as it is now, which keeps the expressions that use it small. */
        public Expr let(Expr value) {
            if (value instanceof Constant) {
                return value;
            }
            Slot name = Local.TEMPORARY.of(temporaries++);
            set(name, value);
            return name;
        }

        public void set(Name name, Expr value) {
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
