package driftlab.sbml;

import driftlab.model.Scope;
import driftlab.script.syntax.Words;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives each id its name in the script, and finds free names for what the script adds. */
final class ScriptNames {
    /** Groovy's words that are reserved only in some places, and the named arguments of lines that take any name. */
    private static final Set<String> WORDS = Set.of(
            "in",
            "as",
            "var",
            "val",
            "trait",
            "record",
            "yield",
            "sealed",
            "permits",
            "threadsafe",
            "over",
            "every",
            "keep",
            Factorial.NAME);

    private final Set<String> taken;
    private final Map<String, String> renamed = new LinkedHashMap<>();

    ScriptNames(List<String> ids) {
        taken = new HashSet<>(ids);
        ids.stream().filter(ScriptNames::isWord).forEach(id -> renamed.put(id, fresh(id + "_")));
    }

    String of(String id) {
        return renamed.getOrDefault(id, id);
    }

    boolean isFree(String name) {
        return !isWord(name) && !taken.contains(name);
    }

    String fresh(String wanted) {
        String name = wanted;
        for (int n = 2; !isFree(name); n++) {
            name = wanted + n;
        }
        taken.add(name);
        return name;
    }

    List<String> renamings() {
        return renamed.entrySet().stream()
                .map(each -> "The id " + each.getKey() + " is a word of the language, so it is " + each.getValue()
                        + " here.")
                .toList();
    }

    private static boolean isWord(String name) {
        return Words.isReserved(name) || Scope.RESERVED.contains(name) || WORDS.contains(name);
    }
}
