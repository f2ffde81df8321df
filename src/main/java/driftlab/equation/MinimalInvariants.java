package driftlab.equation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The conserved sums from which no state can be dropped. Bounds follow from these, and a basis may lack some. */
public final class MinimalInvariants {
    private static final int MOST = 64;

    private MinimalInvariants() {}

    /** Cancels a state between two sums until nothing new comes, as in Farkas's algorithm for Petri nets. */
    public static List<List<Double>> of(List<List<Double>> basis) {
        List<List<Double>> laws = new ArrayList<>(basis);
        for (int a = 1; a < laws.size(); a++) {
            for (int b = 0; b < a; b++) {
                for (int i = 0; i < laws.get(a).size() && laws.size() < MOST; i++) {
                    if (laws.get(a).get(i) != 0 && laws.get(b).get(i) != 0) {
                        List<Double> law = cancelled(laws.get(a), laws.get(b), i);
                        if (law.stream().anyMatch(w -> w != 0)
                                && laws.stream().noneMatch(known -> liesWithin(known, law))) {
                            laws.add(law);
                        }
                    }
                }
            }
        }
        return laws;
    }

    private static List<Double> cancelled(List<Double> a, List<Double> b, int state) {
        return IntStream.range(0, a.size())
                .mapToObj(k -> {
                    double first = a.get(k) * b.get(state);
                    double weight = first - b.get(k) * a.get(state);
                    return Math.abs(weight) <= 1e-13 * Math.abs(first) ? 0 : weight;
                })
                .toList();
    }

    private static boolean liesWithin(List<Double> inner, List<Double> outer) {
        return IntStream.range(0, inner.size()).allMatch(k -> inner.get(k) == 0 || outer.get(k) != 0);
    }
}
