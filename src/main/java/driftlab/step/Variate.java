package driftlab.step;

import driftlab.expr.Name;
import driftlab.expr.Slot;
import java.util.Optional;

/** A random number that is drawn afresh for each path and step. The key of its slot picks its stream. */
public enum Variate implements Slot.Role {
    NORMAL("#normal "),
    EXPONENTIAL("#exponential "),
    UNIFORM("#uniform ");

    private final String salt;

    Variate(String salt) {
        this.salt = salt;
    }

    /** The kind of variate that a name is, if it is one. */
    public static Optional<Variate> in(Name name) {
        return name instanceof Slot slot && slot.role() instanceof Variate variate
                ? Optional.of(variate)
                : Optional.empty();
    }

    /** The text that is hashed into the seed of a stream. Any other would give other random numbers. */
    public String seedText(String stream) {
        return salt + stream;
    }
}
