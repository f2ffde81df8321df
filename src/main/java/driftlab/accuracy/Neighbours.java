package driftlab.accuracy;

import driftlab.results.Accuracy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Finds the estimators of the same number at the points around one, in the order of the design. */
final class Neighbours {
    private static final int FURTHEST = 4096;

    private record Place(List<BiasEstimator> line, int index) {}

    private final Map<BiasEstimator, Place> places = new HashMap<>();

    Neighbours(List<RerunGroup> groups) {
        Map<Accuracy.Label, List<BiasEstimator>> lines = new HashMap<>();
        groups.stream().flatMap(RerunGroup::all).forEach(each -> {
            List<BiasEstimator> line = lines.computeIfAbsent(each.estimate.label(), key -> new ArrayList<>());
            places.put(each, new Place(line, line.size()));
            line.add(each);
        });
    }

    /** The nearest first, beginning with the estimator itself. */
    Iterable<BiasEstimator> of(BiasEstimator estimator) {
        Place place = Objects.requireNonNull(places.get(estimator));
        return () -> IntStream.range(0, Math.min(FURTHEST, 2 * place.line.size()))
                .map(n -> place.index + (n % 2 == 0 ? n / 2 : -(n + 1) / 2))
                .filter(index -> index >= 0 && index < place.line.size())
                .mapToObj(place.line::get)
                .iterator();
    }
}
