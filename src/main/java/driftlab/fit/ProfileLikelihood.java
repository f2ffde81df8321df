package driftlab.fit;

import driftlab.support.Vectors;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One end of a 95% profile-likelihood interval: a parameter moves away from its estimate while the others make up for
 * it. Where the rows scatter more than the model says, or come in runs, the fall in log-likelihood is held against its
 * own variance from blocks of rows, which widens the interval as a sandwich estimate would (Royall and Tsou 2003).
 *
 * @param share where the interval ends
 * @param last the last place that was looked at, close to that end
 * @param highest the highest place on the way, which may beat the maximum
 * @param widening by what factor the variance widened the interval
 */
record ProfileLikelihood(double share, ParameterPoint last, ParameterPoint highest, double widening) {
    static final double Z = 1.959963984540054;
    private static final int MOST_STEPS = 14;

    /** A place at some distance from the estimate, and how many standard errors that amounts to. */
    private record Step(double distance, ParameterPoint place, double z, double widening) {}

    static ProfileLikelihood of(LikelihoodMaximum<?> maximum, int j, int side) {
        double origin = maximum.shares()[j];
        double room = side < 0 ? origin : 1 - origin;
        double[] ridge = maximum.information().ridge(j, maximum.information().besides(j));
        double[] top = Objects.requireNonNull(maximum.likelihood().ofRows(maximum.shares()));

        Step inner = new Step(0, maximum.place(), 0, 1);
        Step outer = null;
        Step last = inner;
        ParameterPoint highest = maximum.place();
        double distance = Math.min(room, Z * ridge[j]);
        for (int n = 0; n < MOST_STEPS && inner.distance < room; n++) {
            Step before = last;
            last = step(maximum, j, ParameterPoint.inside(origin + side * distance), inner.place, ridge, top);
            last = new Step(distance, last.place, last.z, last.widening);
            highest = last.place.height() > highest.height() ? last.place : highest;
            if (last.place.isPossible()) {
                ridge = Vectors.minus(last.place.shares(), maximum.shares());
            }
            if (last.z < Z) {
                inner = last;
            } else {
                outer = last;
            }
            boolean close = Math.abs(last.z - Z) < (maximum.likelihood().isSmooth() ? 0.03 : n == 0 ? 0.1 : 0.2)
                    && (last.z - before.z) * (last.distance - before.distance) > 0;
            if (close
                    || (outer != null
                            && outer.distance - inner.distance
                                    < (maximum.likelihood().isSmooth() ? 0.005 : 0.03) * outer.distance)) {
                double end = close ? crossing(before, last) : outer == null ? distance : outer.distance;
                double within =
                        Math.max(inner.distance, Math.min(end, outer == null ? 1.2 * distance : outer.distance));
                return new ProfileLikelihood(
                        ParameterPoint.inside(origin + side * within), last.place, highest, last.widening);
            }
            distance = Math.min(room, next(inner, outer));
        }
        return new ProfileLikelihood(
                outer == null ? (1 + side) / 2.0 : ParameterPoint.inside(origin + side * outer.distance),
                last.place,
                highest,
                1);
    }

    private static double crossing(Step a, Step b) {
        return Double.isFinite(a.z) ? a.distance + (Z - a.z) * (b.distance - a.distance) / (b.z - a.z) : b.distance;
    }

    private static double next(Step inner, @Nullable Step outer) {
        if (outer == null) {
            return inner.distance * Math.min(4, Z / inner.z);
        }
        double share = Double.isFinite(outer.z) ? (Z - inner.z) / (outer.z - inner.z) : 0.5;
        return inner.distance + Math.max(0.15, Math.min(0.9, share)) * (outer.distance - inner.distance);
    }

    private static Step step(
            LikelihoodMaximum<?> maximum, int j, double share, ParameterPoint from, double[] ridge, double[] top) {
        ParameterPoint place = maximised(maximum, j, share, from, ridge);
        double[] rows = place.isPossible() ? maximum.likelihood().ofRows(place.shares()) : null;
        if (rows == null) {
            return new Step(0, place, Double.POSITIVE_INFINITY, 1);
        }
        double twice = Math.max(0, 2 * (maximum.place().height() - place.height()));
        double widening = twice > 0
                ? Math.sqrt(Math.max(1, maximum.likelihood().varianceOfSum(Vectors.minus(top, rows)) / twice))
                : 1;
        return new Step(0, place, Math.sqrt(twice) / widening, widening);
    }

    /** The highest place with one share fixed, looked for along a ridge from an earlier place. */
    static ParameterPoint maximised(
            LikelihoodMaximum<?> maximum, int j, double share, ParameterPoint from, double[] ridge) {
        double[] guess = new double[ridge.length];
        Arrays.setAll(
                guess,
                k -> k == j
                        ? share
                        : ParameterPoint.inside(from.shares()[k] + (share - from.shares()[j]) * ridge[k] / ridge[j]));
        ParameterPoint start = ParameterPoint.of(maximum.likelihood(), guess);
        if (!start.isPossible()) {
            start = ParameterPoint.of(maximum.likelihood(), ParameterPoint.with(from.shares(), j, share));
        }
        double precision = maximum.likelihood().isSmooth() ? 0.02 : 0.15;
        double gain = maximum.likelihood().isSmooth() ? 0.5 : 20;
        LocalOptimiser optimiser = LocalOptimiser.closely(
                maximum.likelihood(),
                maximum.information(),
                start,
                maximum.information().besides(j),
                precision);
        // A long way from the maximum, its information matrix may be a poor guide.
        for (int again = 0;
                again < 2 && (!optimiser.converged() || optimiser.top().height() > start.height() + gain);
                again++) {
            start = optimiser.top();
            FisherInformation information = maximum.likelihood().information(start.shares());
            optimiser =
                    LocalOptimiser.closely(maximum.likelihood(), information, start, information.besides(j), precision);
        }
        return optimiser.top();
    }
}
