package driftlab.theory.numeric;

import java.io.Serializable;
import java.util.function.DoubleSupplier;

/**
 * A value from the equations.
 *
 * @param value NaN where it does not exist, or cannot be computed to its stated accuracy
 * @param note why it is missing; empty if it is not
 */
public record Answer(double value, String note) implements Serializable {
    public static Answer missing(String why) {
        return new Answer(Double.NaN, why);
    }

    public static Answer of(DoubleSupplier computation) {
        try {
            double value = computation.getAsDouble();
            // Adding zero turns -0.0 into 0.0.
            return Double.isFinite(value)
                    ? new Answer(value + 0.0, "")
                    : missing("the quantity has no finite value there");
        } catch (NoAnswer e) {
            return missing(e.why());
        }
    }

    public boolean isMissing() {
        return Double.isNaN(value);
    }
}
