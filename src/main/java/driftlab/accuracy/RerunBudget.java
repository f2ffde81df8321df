package driftlab.accuracy;

import driftlab.ensemble.CompiledProblem;
import driftlab.equation.Equation;
import driftlab.experiment.Job;
import driftlab.experiment.SdeProblem;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The work that the check of a job may add. It is counted in the path-steps of a small model. What one part of the check
 * leaves is there for the next, and half of each part's share is kept for it.
 */
public final class RerunBudget {
    /** The share of a long run's work. */
    private static final double SHARE = 0.2;

    /** What any run may take: about a second. */
    private static final double ALLOWANCE = 3e8;

    /** A step of a path's own choosing takes about as long as so many fixed ones. */
    private static final double ADAPTIVE_STEP = 12;

    /** A rerun that also follows the spread of some states takes about so many times as long. */
    private static final double WITH_SPREADS = 1.6;

    private final double allowance;
    private final double total;
    private final double work;
    private double left;
    private double unclaimed = 1;

    /** A part, such as an eighth, of the budget of a job's own check. */
    public RerunBudget(Job job, double part) {
        work = IntStream.range(0, job.problems().size())
                .mapToDouble(variant -> work(job, variant))
                .sum();
        total = part * Math.max(SHARE * work, ALLOWANCE);
        allowance = part * ALLOWANCE;
        left = total;
    }

    /** A few paths take as long as a whole vector of them, unless the sites of a large model fill it. */
    static int fewestLanes(SdeProblem problem) {
        return CompiledProblem.isLarge(problem) ? 1 : 8;
    }

    /** About how many steps of a small model take as long as one of this problem. */
    public static double weight(SdeProblem problem) {
        Equation equation = problem.equation();
        return problem.runsPerPath()
                * (problem.timing().isAdaptive() ? ADAPTIVE_STEP : 1)
                * Math.max(
                        1,
                        (equation.size()
                                        + equation.sources().size()
                                        + (double) problem.measureCalls().count())
                                / 3);
    }

    /** Lets some rounds use what they may for a share of one variant. They are given that in its own path-steps, and return what they used. */
    void spend(Job job, int variant, double share, boolean followsSpreads, DoubleUnaryOperator rounds) {
        double weight =
                weight(job.problems().get(variant)) * (followsSpreads ? Math.min(WITH_SPREADS, total / allowance) : 1);
        unclaimed = Math.max(0, unclaimed - share * work(job, variant) / work);
        left -= weight * rounds.applyAsDouble(Math.max(0, left - 0.5 * unclaimed * total) / weight);
    }

    private static double work(Job job, int variant) {
        SdeProblem problem = job.problems().get(variant);
        double paths = (double) Arrays.stream(problem.paths()).sum();
        return paths == 0 ? 0 : weight(problem) * job.totalSteps(variant) * Math.max(1, fewestLanes(problem) / paths);
    }
}
