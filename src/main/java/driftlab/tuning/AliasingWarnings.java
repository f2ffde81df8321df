package driftlab.tuning;

import driftlab.ensemble.TimeGrid;
import driftlab.experiment.Job;
import driftlab.experiment.SdeProblem;
import driftlab.results.RunMessages;

/** Warns of what a step loses and finer ones lose too, so that no rerun would show it. */
record AliasingWarnings(Job job, int variant, TimeScales scales) {
    void raise(RunMessages messages) {
        SdeProblem problem = job.problems().get(variant);
        String place = RunMessages.inVariant(problem);
        double steps = job.steps(variant, scales.points().get(0));
        if (!problem.timing().isExact() && scales.forcedTurns() > 2 * steps) {
            messages.warn("The step is too coarse to follow the terms in t, a phase or a narrow band" + place
                    + ". Use a smaller step, or leave it out to have one chosen.");
        }
        // The reruns reach a quarter of the step, and show the loss up to there.
        if (problem.scheme().scheme().dampsNoise() && scales.noisyTurns() > 4 * steps) {
            messages.warn(
                    "A noisy state relaxes within a step" + place + ", and '"
                            + problem.scheme().name()
                            + "' then damps its fluctuations. Whatever depends on their size is wrong, even if stepError is small.");
        }
        if (scales.points().stream()
                .anyMatch(point -> TimeGrid.Key.of(problem.timing(), job.parameters(variant, point))
                        .switchTimes()
                        .isEmpty())) {
            messages.warn("The equation or a measure switches too often in time for the steps to end at each switch"
                    + place + ". Make sure that the step is far shorter than any pulse.");
        }
    }
}
