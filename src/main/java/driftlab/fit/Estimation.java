package driftlab.fit;

import java.util.List;
import java.util.Optional;

/**
 * The top of a likelihood, and the intervals about it.
 *
 * @param searchError the largest Monte Carlo error of an estimate, in standard errors; 0 if the likelihood has no noise
 */
public record Estimation(double[] shares, List<ParameterEstimate> findings, boolean converged, double searchError) {
    private static final int STARTS = 4;
    private static final int MOST_RESTARTS = 8;

    /** The highest top that climbs from the best of some probes reach. Empty if none of them is possible. */
    public static Optional<double[]> search(LogLikelihood likelihood, List<double[]> probes) {
        int size = likelihood.free().size();
        List<ParameterPoint> tops = MultiStartSearch.apart(
                        probes.parallelStream()
                                .map(shares -> ParameterPoint.of(likelihood, shares))
                                .toList(),
                        STARTS)
                .parallelStream()
                .map(start -> LocalOptimiser.roughly(likelihood, start, 20 + 20 * size))
                .toList();
        return MultiStartSearch.apart(tops, 2).parallelStream()
                .map(top -> LikelihoodMaximum.from(likelihood, top.shares()).place())
                .min(ParameterPoint.HIGHEST_FIRST)
                .map(ParameterPoint::shares);
    }

    /** The top that is reached from a possible place. */
    public static double[] climb(LogLikelihood likelihood, double[] shares) {
        return LikelihoodMaximum.from(likelihood, shares).shares();
    }

    /** Climbs from a possible place, and again from any higher one that the profiles find. */
    public static Estimation from(LogLikelihood likelihood, double[] shares) {
        double[] start = shares;
        for (int again = 0; ; again++) {
            LikelihoodMaximum<?> maximum =
                    LikelihoodMaximum.from(likelihood, start).polished();
            ProfileIntervals intervals = ProfileIntervals.at(maximum);
            if (!intervals.beats(maximum) || again == MOST_RESTARTS) {
                return new Estimation(
                        maximum.shares(), intervals.findings(), maximum.converged() && !intervals.beats(maximum), 0);
            }
            start = intervals.highest().shares();
        }
    }
}
