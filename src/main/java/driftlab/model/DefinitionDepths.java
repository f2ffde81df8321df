package driftlab.model;

import driftlab.source.Limit;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The longest chain of definitions behind each name. In whatever order they are worked out, it meets its limit. */
public final class DefinitionDepths implements Serializable {
    private final Map<String, Integer> depths = new ConcurrentHashMap<>();

    /** Notes that the last of the {@code open} names, if there is one, uses a name that has been worked out. */
    public void use(Statement.Named named, List<String> open) {
        int depth = depths.getOrDefault(named.name(), 1);
        Limit.DEFINITION_DEPTH.check(depth, named.at());
        if (!open.isEmpty()) {
            depths.merge(open.get(open.size() - 1), depth + 1, Math::max);
        }
    }
}
