package driftlab.fit;

import driftlab.kernel.Seeds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The highest maximum that was found from several starts. They climb on a rough grid and some of the rows, and the best go
 * on with all.
 *
 * @param agreeing how many of the {@code starts} ended about as high as the best
 */
record MultiStartSearch(LikelihoodMaximum<Likelihood> maximum, int starts, int agreeing) {
    private static final int STARTS = 4;
    private static final int ROWS = 2000;

    /** Rough heights within this of each other cannot be told apart. */
    private static final double CLOSE = 5;

    /** Empty if no place that was tried is possible. */
    static Optional<MultiStartSearch> of(Predictor predictor, Observations rows, List<double[]> hints, long seed) {
        Likelihood all = new Likelihood(predictor, InputGrid.rough(rows));
        Likelihood some = rows.size() <= ROWS
                ? all
                : new Likelihood(predictor, InputGrid.rough(rows.some(ROWS, Seeds.ofStream(seed, "rows"))));
        Optional<MultiStartSearch> found = of(some, all, hints, seed);
        return found.isPresent() || rows.size() <= ROWS ? found : of(all, all, hints, seed);
    }

    private static Optional<MultiStartSearch> of(Likelihood some, Likelihood all, List<double[]> hints, long seed) {
        int size = all.predictor().free().size();
        List<ParameterPoint> probes =
                Stream.concat(hints.stream(), StartingPoints.of(all.predictor(), seed).stream())
                        .toList()
                        .parallelStream()
                        .map(shares -> ParameterPoint.of(some, shares))
                        .toList();
        List<ParameterPoint> tops = apart(probes, STARTS).parallelStream()
                .map(start -> LocalOptimiser.roughly(some, start, 20 + 20 * size))
                .toList();
        double highest = tops.stream().mapToDouble(ParameterPoint::height).max().orElse(0);
        List<ParameterPoint> close =
                tops.stream().filter(top -> top.height() > highest - CLOSE).toList();
        return apart(close, 2).stream()
                .filter(top -> all.ofRows(top.shares()) != null)
                .map(top -> Likelihood.maximum(all, top.shares()))
                .min(Comparator.comparing(LikelihoodMaximum::place, ParameterPoint.HIGHEST_FIRST))
                .map(maximum -> new MultiStartSearch(maximum, tops.size(), close.size()));
    }

    /** The highest places that lie apart from each other. */
    static List<ParameterPoint> apart(List<ParameterPoint> places, int count) {
        List<ParameterPoint> chosen = new ArrayList<>();
        for (ParameterPoint place : places.stream()
                .filter(ParameterPoint::isPossible)
                .sorted(ParameterPoint.HIGHEST_FIRST)
                .toList()) {
            if (chosen.size() < count && chosen.stream().allMatch(place::isFarFrom)) {
                chosen.add(place);
            }
        }
        return chosen;
    }
}
