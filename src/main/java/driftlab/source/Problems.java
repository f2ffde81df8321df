package driftlab.source;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects mistakes, so that one attempt reports all that are independent of each other. */
public final class Problems {
    private final Set<Problem> found = new LinkedHashSet<>();

    public void add(Position at, String cause, String suggestion) {
        found.add(new Problem(at, cause, suggestion));
    }

    /** Runs a check, and keeps what it throws. */
    public void collect(Runnable check) {
        try {
            check.run();
        } catch (BadInput bad) {
            found.addAll(bad.problems());
        }
    }

    public void throwIfAny() {
        if (!found.isEmpty()) {
            throw new BadInput(List.copyOf(found));
        }
    }
}
