package driftlab.report;

import driftlab.experiment.Plan;
import java.util.stream.Collectors;

/** What a plan will solve, and how. Each text ends with a line feed. */
public final class Explanation {
    private Explanation() {}

    public static String text(Plan plan) {
        return plan.job().cases().stream()
                .map(each ->
                        each.equation().drift() + " dt + " + each.equation().diffusion() + " dW\n")
                .collect(Collectors.joining());
    }

    public static String latex(Plan plan) {
        return "\\begin{verbatim}\n" + text(plan) + "\\end{verbatim}\n";
    }
}
