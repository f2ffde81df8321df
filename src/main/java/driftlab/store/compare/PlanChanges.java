package driftlab.store.compare;

import driftlab.store.folder.Manifest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** What differs between the plans of two results. */
public final class PlanChanges {
    private PlanChanges() {}

    /** One line for each entry, as in "parameters.sigma: 1 -> 0.5". */
    public static List<String> between(Manifest first, Manifest second) {
        Map<String, String> before = entries(first);
        Map<String, String> after = entries(second);
        // The manifest of a large model lists a few of its states, and that of an earlier release all.
        boolean abridged = Stream.concat(before.keySet().stream(), after.keySet().stream())
                .anyMatch(key -> key.endsWith("equationHash"));
        return Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .filter(key ->
                        !(abridged && key.contains("states.") && before.containsKey(key) != after.containsKey(key)))
                .filter(key -> !Objects.equals(before.get(key), after.get(key)))
                .map(key ->
                        key + ": " + before.getOrDefault(key, "(none)") + " -> " + after.getOrDefault(key, "(none)"))
                .toList();
    }

    private static Map<String, String> entries(Manifest manifest) {
        Map<String, String> entries = new LinkedHashMap<>();
        entries.put("numerics", manifest.numerics());
        entries.putAll(manifest.flattened("plan"));
        return entries;
    }
}
