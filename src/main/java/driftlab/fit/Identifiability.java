package driftlab.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds parameters that the data cannot separate: one can move far, and the others make up for it wholly.
 *
 * @param groups each of two parameters or more
 * @param highest the highest place that was seen. One well above the maximum is no ridge, but shows that the search ended early.
 */
record Identifiability(List<Set<Integer>> groups, ParameterPoint highest) {
    /** A parameter is a suspect if not knowing the others widens its standard error by this factor. */
    private static final double SUSPECT = 6;

    /** The test is a move by this share of the range, or by ten steps of the metric if that is more. */
    private static final double MOVE = 0.1;

    private static final double FLAT = 0.25;

    static Identifiability of(LikelihoodMaximum<?> maximum) {
        List<Set<Integer>> groups = new ArrayList<>();
        ParameterPoint highest = maximum.place();
        FisherInformation information = maximum.information();
        for (int j = 0; j < maximum.shares().length; j++) {
            int suspect = j;
            double[] ridge = information.ridge(j, information.besides(j));
            if (ridge[j] < SUSPECT * information.steps()[j]
                    || groups.stream().anyMatch(group -> group.contains(suspect))) {
                continue;
            }
            double move = Math.max(MOVE, 10 * information.steps()[j]);
            // The move is measured on the parameter that goes furthest, so that the others stay in their ranges.
            double furthest = Arrays.stream(ridge).map(Math::abs).max().orElseThrow();
            double own = Math.max(move * ridge[j] / furthest, 10 * information.steps()[j]);
            for (double share : new double[] {maximum.shares()[j] + own, maximum.shares()[j] - own}) {
                if (share == ParameterPoint.inside(share)) {
                    ParameterPoint place = ProfileLikelihood.maximised(maximum, j, share, maximum.place(), ridge);
                    highest = place.height() > highest.height() ? place : highest;
                    if (Math.abs(place.height() - maximum.place().height()) < FLAT
                            && moved(maximum, place).size() > 1) {
                        groups.add(moved(maximum, place));
                        break;
                    }
                }
            }
        }
        return new Identifiability(groups, highest);
    }

    static Set<Integer> moved(LikelihoodMaximum<?> maximum, ParameterPoint place) {
        return IntStream.range(0, place.shares().length)
                .filter(k -> Math.abs(place.shares()[k] - maximum.shares()[k])
                        > 3 * maximum.information().steps()[k])
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
