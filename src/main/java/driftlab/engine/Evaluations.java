package driftlab.engine;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Keeps the values that a fit has computed, so that a broken fit can go on. Threads may share it. */
public interface Evaluations {
    static Evaluations inMemory() {
        Map<Long, double[]> known = new ConcurrentHashMap<>();
        return (key, work) -> {
            double[] values = Objects.requireNonNullElseGet(known.get(key), work);
            known.put(key, values);
            return values;
        };
    }

    /** The key must stand for all that the work depends on within the fit. */
    double[] of(long key, Supplier<double[]> work);
}
