package driftlab.model;

import java.util.Locale;

/** What happens to a path that would cross a bound. */
public enum BoundaryRule {
    /** It is mirrored in the bound. */
    REFLECT,
    /** It stays on the bound for good. */
    ABSORB,
    /** It is put on the bound, and goes on from there. */
    TRUNCATE;

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }
}
