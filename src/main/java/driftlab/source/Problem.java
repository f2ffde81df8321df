package driftlab.source;

import java.io.Serializable;

/** One mistake in the input: where it is, its cause, and what to write instead (empty if there is no advice). */
public record Problem(Position at, String cause, String suggestion) implements Serializable {
    @Override
    public String toString() {
        return (at.equals(Position.NOWHERE) ? "" : at + ": ")
                + cause
                + (suggestion.isEmpty() ? "" : "\n  " + suggestion);
    }
}
