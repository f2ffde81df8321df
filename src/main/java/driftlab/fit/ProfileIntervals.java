package driftlab.fit;

import driftlab.data.ConfidenceInterval;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The findings at a maximum, the places at the ends of the intervals, and the highest place that was seen on the way. */
record ProfileIntervals(List<ParameterEstimate> findings, List<ProfileLikelihood> ends, ParameterPoint highest) {

    static ProfileIntervals at(LikelihoodMaximum<?> maximum) {
        List<Fit.Estimate> free = maximum.likelihood().free();
        Identifiability ridges = Identifiability.of(maximum);
        List<Set<Integer>> groups = new ArrayList<>(ridges.groups());
        List<ProfileLikelihood> ends = IntStream.range(0, 2 * free.size())
                .parallel()
                .mapToObj(i -> groups.stream().anyMatch(group -> group.contains(i / 2))
                        ? new ProfileLikelihood(i % 2, maximum.place(), maximum.place(), 1)
                        : ProfileLikelihood.of(maximum, i / 2, i % 2 == 0 ? -1 : 1))
                .toList();
        for (int j = 0; j < free.size(); j++) {
            // A ridge that is too short or too bent to have been found shows by a bound on both sides.
            Set<Integer> below = Identifiability.moved(maximum, ends.get(2 * j).last());
            Set<Integer> moved = new TreeSet<>(below);
            moved.addAll(Identifiability.moved(maximum, ends.get(2 * j + 1).last()));
            if (moved.contains(j)
                    && moved.size() > 1
                    && isStopped(ends.get(2 * j), j, moved)
                    && isStopped(ends.get(2 * j + 1), j, moved)) {
                groups.add(moved);
            }
        }
        List<ParameterEstimate> findings = new ArrayList<>();
        for (Fit.Estimate each : free) {
            int j = findings.size();
            List<String> entangled = groups.stream()
                    .filter(group -> group.contains(j))
                    .flatMap(Set::stream)
                    .filter(k -> k != j)
                    .distinct()
                    .sorted()
                    .map(k -> free.get(k).name())
                    .toList();
            ProfileLikelihood low = ends.get(2 * j);
            ProfileLikelihood high = ends.get(2 * j + 1);
            ConfidenceInterval interval = new ConfidenceInterval(
                    each.name(),
                    each.value(maximum.shares()[j]),
                    each.value(entangled.isEmpty() ? low.share() : 0),
                    each.value(entangled.isEmpty() ? high.share() : 1));
            findings.add(new ParameterEstimate(each, interval, entangled, Math.max(low.widening(), high.widening())));
        }
        return new ProfileIntervals(
                List.copyOf(findings),
                ends,
                Stream.concat(Stream.of(ridges.highest()), ends.stream().map(ProfileLikelihood::highest))
                        .min(ParameterPoint.HIGHEST_FIRST)
                        .orElse(maximum.place()));
    }

    /** Whether profiling found a place that is higher than the maximum. */
    boolean beats(LikelihoodMaximum<?> maximum) {
        return highest.height() > maximum.place().height() + 0.2;
    }

    /** Whether an interval ends because some range does. */
    private static boolean isStopped(ProfileLikelihood end, int j, Set<Integer> moved) {
        return end.share() % 1 == 0
                || moved.stream().anyMatch(k -> k != j && end.last().shares()[k] % 1 == 0);
    }
}
