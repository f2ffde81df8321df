package driftlab.scheme;

import java.io.Serializable;
import java.util.function.Predicate;

/** What the equation does at the two bounds of one state. */
public record Domain(Edge low, Edge high) implements Serializable {
    public boolean has(Predicate<Edge> test) {
        return test.test(low) || test.test(high);
    }
}
