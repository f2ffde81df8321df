package driftlab.accuracy;

import driftlab.results.Accuracy;
import java.util.function.IntFunction;

/**
 * One number of a run, with all that the check needs to know of it.
 *
 * @param standardError NaN where the run has too few paths to give one
 * @param size what a relative error is a share of
 * @param reach how far the score of one of the run's paths lies from their mean, at most
 * @param scores its score at each of its points
 */
record Estimate(Accuracy.Label label, double value, double standardError, double size, double reach, Convergence convergence, IntFunction<Score> scores) {}
