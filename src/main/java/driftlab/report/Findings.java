package driftlab.report;

import driftlab.run.Results;
import java.util.List;

/** The few lines that say what a run found. Warnings and notes are not among them. */
public final class Findings {
    private Findings() {}

    public static List<String> lines(Results results) {
        return results.verdicts().stream()
                .map(verdict -> (verdict.held() ? "Held: " : "FAILED: ")
                        + verdict.line().text())
                .toList();
    }
}
