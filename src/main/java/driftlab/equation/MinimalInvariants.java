package driftlab.equation;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The conserved sums from which no state can be dropped. Bounds follow from these, and a basis may lack some. */
public final class MinimalInvariants {
    private static final int MOST = 64;

    private MinimalInvariants() {}

    /** Cancels a state between two sums until nothing new comes, as in Farkas's algorithm for Petri nets. */
    public static List<Invariant> of(List<Invariant> basis) {
        List<Invariant> laws = new ArrayList<>(basis);
        for (int a = 1; a < laws.size() && laws.size() < MOST; a++) {
            for (int b = 0; b < a; b++) {
                for (int i : laws.get(a).members().limit(MOST).toArray()) {
                    if (laws.get(b).weight(i) != 0 && laws.size() < MOST) {
                        Invariant law = cancelled(laws.get(a), laws.get(b), i);
                        if (law.size() > 0
                                && laws.stream()
                                        .noneMatch(known -> known.members().allMatch(k -> law.weight(k) != 0))) {
                            laws.add(law);
                        }
                    }
                }
            }
        }
        return laws;
    }

    private static Invariant cancelled(Invariant a, Invariant b, int state) {
        SortedMap<Integer, Double> weights = new TreeMap<>();
        IntStream.concat(a.members(), b.members()).forEach(k -> {
            double first = a.weight(k) * b.weight(state);
            double weight = first - b.weight(k) * a.weight(state);
            if (Math.abs(weight) > 1e-13 * Math.abs(first)) {
                weights.put(k, weight);
            }
        });
        return new Invariant(weights);
    }
}
