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

    /** Runs a check, keeps what it throws, and returns whether it passed. */
    public boolean collect(Runnable check) {
        try {
            check.run();
            return true;
        } catch (BadInput bad) {
            found.addAll(bad.problems());
            return false;
        }
    }

    public void throwIfAny() {
        if (!found.isEmpty()) {
            throw new BadInput(List.copyOf(found));
        }
    }
}
