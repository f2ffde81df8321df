package driftlab.results;

import driftlab.experiment.Experiment;
import driftlab.experiment.Plan;
import java.util.List;
import java.util.Optional;

/**
 * All that a run found.
 *
 * @param plan with the step and the paths that were used
 * @param verdicts one for each expect line
 * @param warnings what may make a result wrong or misleading
 * @param notes what else a reader should know: choices that were made, rules that acted, why values are missing
 * @param engine what ran the paths; empty if none had to run
 */
public record Results(
        Plan plan,
        List<VariantResults> variants,
        List<Verdict> verdicts,
        List<String> warnings,
        List<String> notes,
        Accuracy accuracy,
        Optional<String> engine) {
    /**
     * How one expect line fared.
     *
     * @param firstFailure names the first point at which it failed; empty if there is none
     */
    public record Verdict(Experiment.Expect line, int checked, int failures, String firstFailure) {
        public boolean held() {
            return failures == 0;
        }
    }

    /** Whether paths were run and every one of them failed. */
    public boolean allPathsFailed() {
        return variants.stream().anyMatch(variant -> variant.paths() > 0)
                && variants.stream().allMatch(variant -> variant.failed() == variant.paths());
    }
}
