package driftlab.report;

import driftlab.results.Results;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.List;

/** Says how the expect lines fared. */
final class AssertionSummary {
    private static final int MOST_HELD = 3;

    private AssertionSummary() {}

    static List<String> held(Results results) {
        List<String> held = new ArrayList<>();
        for (Results.Verdict verdict : results.verdicts()) {
            held.addAll(verdict.held() ? List.of("Held: " + verdict.line().text()) : List.of());
        }
        return held.size() > MOST_HELD
                ? List.of(held.size() + " of " + results.verdicts().size() + " expectations held.")
                : held;
    }

    static List<String> failures(Results results) {
        List<String> failures = new ArrayList<>();
        for (Results.Verdict verdict : results.verdicts()) {
            if (!verdict.held()) {
                failures.add("FAILED: " + verdict.line().text()
                        + (verdict.checked() == 1
                                ? ""
                                : ", at " + Prose.grouped(verdict.failures()) + " of "
                                        + Prose.count(verdict.checked(), "point") + ", first at "
                                        + verdict.firstFailure()));
            }
        }
        return failures;
    }
}
