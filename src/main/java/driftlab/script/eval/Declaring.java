package driftlab.script.eval;

import java.util.Collection;

/** A builder that knows the names declared so far, for suggestions. */
public interface Declaring {
    Collection<String> declaredNames();
}
