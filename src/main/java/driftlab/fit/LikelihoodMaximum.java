package driftlab.fit;

import java.util.stream.IntStream;

/** A maximum, with the likelihood whose grid was refined around it. */
record LikelihoodMaximum(
        Likelihood likelihood, FisherInformation information, ParameterPoint place, boolean converged) {
    private static final int ROUNDS = 8;

    /** Refines the grid and climbs, by turns, until neither changes much. The start must be possible. */
    static LikelihoodMaximum from(Likelihood start, double[] shares) {
        Likelihood likelihood = start;
        double[] at = shares;
        int[] all = IntStream.range(0, shares.length).toArray();
        for (int round = 1; ; round++) {
            likelihood = GridRefinement.around(likelihood, at);
            FisherInformation information = FisherInformation.at(likelihood, at);
            ParameterPoint from = ParameterPoint.of(likelihood, at);
            LocalOptimiser optimiser = LocalOptimiser.closely(likelihood, information, from, all, 0.03);
            double gain = optimiser.top().height() - from.height();
            boolean settled = gain < (optimiser.converged() ? 1 : 0.02);
            if (settled || round == ROUNDS) {
                return new LikelihoodMaximum(likelihood, information, optimiser.top(), settled).onBounds();
            }
            at = optimiser.top().shares();
        }
    }

    double[] shares() {
        return place.shares();
    }

    /** Puts on its bound each parameter that loses next to nothing there, as the flat top at an intensity of 0 does. */
    private LikelihoodMaximum onBounds() {
        ParameterPoint at = place;
        for (int j = 0; j < at.shares().length; j++) {
            double bound = Math.rint(at.shares()[j]);
            if (at.shares()[j] != bound
                    && Math.abs(at.shares()[j] - bound) < information.steps()[j]) {
                ParameterPoint moved = ParameterPoint.of(likelihood, ParameterPoint.with(at.shares(), j, bound));
                at = moved.height() > place.height() - 0.002 ? moved : at;
            }
        }
        return new LikelihoodMaximum(likelihood, information, at, converged);
    }
}
