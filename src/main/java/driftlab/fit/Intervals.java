package driftlab.fit;

import driftlab.data.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The findings at a summit, and the highest place that was seen while making them. */
record Intervals(List<Finding> findings, Place highest) {

    static Intervals at(Summit summit) {
        List<Fit.Estimate> free = summit.likelihood().predictor().free();
        List<Set<Integer>> groups = new ArrayList<>(Ridges.of(summit));
        List<Profile> ends = IntStream.range(0, 2 * free.size())
                .parallel()
                .mapToObj(i -> groups.stream().anyMatch(group -> group.contains(i / 2))
                        ? new Profile(i % 2, summit.place(), summit.place(), 1)
                        : Profile.of(summit, i / 2, i % 2 == 0 ? -1 : 1))
                .toList();
        for (int j = 0; j < free.size(); j++) {
            // A ridge that is too short or too bent to have been found shows by a bound on both sides.
            Set<Integer> below = Ridges.moved(summit, ends.get(2 * j).last());
            Set<Integer> moved = new TreeSet<>(below);
            moved.addAll(Ridges.moved(summit, ends.get(2 * j + 1).last()));
            if (moved.contains(j)
                    && moved.size() > 1
                    && isStopped(ends.get(2 * j), j, moved)
                    && isStopped(ends.get(2 * j + 1), j, moved)) {
                groups.add(moved);
            }
        }
        List<Finding> findings = new ArrayList<>();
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
            Profile low = ends.get(2 * j);
            Profile high = ends.get(2 * j + 1);
            Interval interval = new Interval(
                    each.name(),
                    each.value(summit.shares()[j]),
                    each.value(entangled.isEmpty() ? low.share() : 0),
                    each.value(entangled.isEmpty() ? high.share() : 1));
            findings.add(new Finding(each, interval, entangled, Math.max(low.widening(), high.widening())));
        }
        return new Intervals(
                List.copyOf(findings),
                ends.stream().map(Profile::highest).min(Place.HIGHEST_FIRST).orElse(summit.place()));
    }

    /** Whether an interval ends because some range does. */
    private static boolean isStopped(Profile end, int j, Set<Integer> moved) {
        return end.share() % 1 == 0
                || moved.stream().anyMatch(k -> k != j && end.last().shares()[k] % 1 == 0);
    }
}
