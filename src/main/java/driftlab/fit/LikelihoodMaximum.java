package driftlab.fit;

import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** A maximum, with the likelihood as it was refined around it. */
record LikelihoodMaximum<L extends LogLikelihood>(
        L likelihood, FisherInformation information, ParameterPoint place, boolean converged) {
    private static final int ROUNDS = 8;

    static LikelihoodMaximum<LogLikelihood> from(LogLikelihood likelihood, double[] shares) {
        return from(likelihood, shares, (same, at) -> same);
    }

    /** Refines and climbs, by turns, until neither changes much. The start must be possible. */
    static <L extends LogLikelihood> LikelihoodMaximum<L> from(
            L start, double[] shares, BiFunction<L, double[], L> refinement) {
        L likelihood = start;
        double[] at = shares;
        int[] all = IntStream.range(0, shares.length).toArray();
        for (int round = 1; ; round++) {
            likelihood = refinement.apply(likelihood, at);
            FisherInformation information = likelihood.information(at);
            ParameterPoint from = ParameterPoint.of(likelihood, at);
            LocalOptimiser optimiser = LocalOptimiser.closely(likelihood, information, from, all, 0.03);
            double gain = optimiser.top().height() - from.height();
            boolean settled = gain < (optimiser.converged() ? 1 : 0.02);
            if (settled || round == ROUNDS) {
                return new LikelihoodMaximum<>(likelihood, information, optimiser.top(), settled).onBounds();
            }
            at = optimiser.top().shares();
        }
    }

    /** The same top, to a far smaller share of a standard error. It suits a likelihood that is smooth. */
    LikelihoodMaximum<L> polished() {
        LocalOptimiser optimiser = LocalOptimiser.closely(
                likelihood,
                information,
                place,
                IntStream.range(0, shares().length).toArray(),
                1e-4);
        return new LikelihoodMaximum<>(likelihood, information, optimiser.top(), converged).onBounds();
    }

    double[] shares() {
        return place.shares();
    }

    /** Puts on its bound each parameter that loses next to nothing there, as the flat top at an intensity of 0 does. */
    private LikelihoodMaximum<L> onBounds() {
        ParameterPoint at = place;
        for (int j = 0; j < at.shares().length; j++) {
            double bound = Math.rint(at.shares()[j]);
            if (at.shares()[j] != bound
                    && Math.abs(at.shares()[j] - bound) < information.steps()[j]) {
                ParameterPoint moved = ParameterPoint.of(likelihood, ParameterPoint.with(at.shares(), j, bound));
                at = moved.height() > place.height() - 0.002 ? moved : at;
            }
        }
        return new LikelihoodMaximum<>(likelihood, information, at, converged);
    }
}
