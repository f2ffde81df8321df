package driftlab.fit;

import java.util.stream.IntStream;

/** A maximum, with the likelihood whose grid was refined around it. */
record Summit(Likelihood likelihood, Metric metric, Place place, boolean converged) {
    private static final int ROUNDS = 8;

    /** Refines the grid and climbs, by turns, until neither changes much. The start must be possible. */
    static Summit from(Likelihood start, double[] shares) {
        Likelihood likelihood = start;
        double[] at = shares;
        int[] all = IntStream.range(0, shares.length).toArray();
        for (int round = 1; ; round++) {
            likelihood = Refinement.around(likelihood, at);
            Metric metric = Metric.at(likelihood, at);
            Place from = Place.of(likelihood, at);
            Climb climb = Climb.closely(likelihood, metric, from, all, 0.03);
            double gain = climb.top().height() - from.height();
            boolean settled = gain < (climb.converged() ? 1 : 0.02);
            if (settled || round == ROUNDS) {
                return new Summit(likelihood, metric, climb.top(), settled).onBounds();
            }
            at = climb.top().shares();
        }
    }

    double[] shares() {
        return place.shares();
    }

    /** Puts on its bound each parameter that loses next to nothing there, as the flat top at an intensity of 0 does. */
    private Summit onBounds() {
        Place at = place;
        for (int j = 0; j < at.shares().length; j++) {
            double bound = Math.rint(at.shares()[j]);
            if (at.shares()[j] != bound && Math.abs(at.shares()[j] - bound) < metric.steps()[j]) {
                Place moved = Place.of(likelihood, Place.with(at.shares(), j, bound));
                at = moved.height() > place.height() - 0.002 ? moved : at;
            }
        }
        return new Summit(likelihood, metric, at, converged);
    }
}
