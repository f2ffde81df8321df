package driftlab.script.eval;

import java.util.Collection;
import java.util.Set;

/** A builder that knows the names declared so far, for suggestions. */
public interface Declaring {
    Collection<String> declaredNames();

    /** Statements that this block alone gained after the first release. A script's closure of such a name wins. */
    default Set<String> statementsAddedLater() {
        return Set.of();
    }
}
