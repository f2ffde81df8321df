package driftlab.source;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Collects mistakes, so that one attempt reports all that are independent of each other. */
public final class Problems {
    private static final int MOST_AT_ONE_PLACE = 3;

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
            // A line that holds for many sites, or stands in a loop, would repeat its mistake for each.
            Map<Position, Integer> counts = new HashMap<>();
            throw new BadInput(found.stream()
                    .filter(problem -> problem.at().line() == 0
                            || counts.merge(problem.at(), 1, Integer::sum) <= MOST_AT_ONE_PLACE)
                    .toList());
        }
    }
}
