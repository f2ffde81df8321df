package driftlab.analysis;

import driftlab.equation.Side;
import java.io.Serializable;
import java.util.function.Predicate;

/** What the equation does at the two bounds of one state. */
public record BoundaryClasses(BoundaryClass low, BoundaryClass high) implements Serializable {
    public BoundaryClass at(Side side) {
        return side == Side.LOWER ? low : high;
    }

    public boolean has(Predicate<BoundaryClass> test) {
        return test.test(low) || test.test(high);
    }
}
