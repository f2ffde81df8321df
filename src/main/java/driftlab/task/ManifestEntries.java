package driftlab.task;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Adds entries to the maps that become a manifest. */
final class ManifestEntries {
    private ManifestEntries() {}

    /** Puts each variant's entries under "variants", or those of the one problem directly if there are no variants. */
    static <T> void putByVariant(
            Map<String, Object> into,
            List<T> problems,
            Function<T, String> name,
            Function<T, Map<String, Object>> entries) {
        if (name.apply(problems.get(0)).isEmpty()) {
            into.putAll(entries.apply(problems.get(0)));
        } else {
            Map<String, Object> variants = new LinkedHashMap<>();
            problems.forEach(each -> variants.put(name.apply(each), entries.apply(each)));
            into.put("variants", variants);
        }
    }

    static void putIfAny(Map<String, Object> into, String key, Object mapOrList) {
        if (!mapOrList.equals(Map.of()) && !mapOrList.equals(List.of())) {
            into.put(key, mapOrList);
        }
    }
}
