package driftlab.script.eval;

import driftlab.source.Position;
import java.util.Map;

/** The braces after a statement such as {@code model('name')}. */
public interface Body {
    /** Runs the statements on a builder, and returns where each local variable that they could see was declared. */
    Map<String, Position> runIn(Object builder);
}
