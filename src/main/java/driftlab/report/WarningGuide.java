package driftlab.report;

import driftlab.support.Resources;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the sections of the manual's page on warnings. Each section quotes the words of the warnings that it explains. */
public final class WarningGuide {
    private static final Pattern QUOTED = Pattern.compile("“([^”]+)”");

    private WarningGuide() {}

    /** A sentence that names the sections on some warnings. There is none for a script's own. */
    public static Optional<String> pointer(List<String> warnings) {
        List<String> anchors = warnings.isEmpty()
                ? List.of()
                : phrases().entrySet().stream()
                        .filter(phrase -> warnings.stream().anyMatch(text -> text.contains(phrase.getKey())))
                        .map(Map.Entry::getValue)
                        .distinct()
                        .toList();
        return anchors.isEmpty()
                ? Optional.empty()
                : Optional.of("What to do: see grammar-docs/warnings.md#" + String.join(", #", anchors));
    }

    /** The anchor of each phrase's section. */
    static Map<String, String> phrases() {
        Map<String, String> phrases = new LinkedHashMap<>();
        Stream.of(Resources.text(WarningGuide.class, "warnings.md").split("\n## ", -1))
                .skip(1)
                .forEach(section -> {
                    String anchor = section.lines()
                            .findFirst()
                            .orElseThrow()
                            .toLowerCase(Locale.ROOT)
                            .replace(' ', '-');
                    QUOTED.matcher(section)
                            .results()
                            .forEach(quote -> phrases.put(quote.group(1).replaceAll("\\s+", " "), anchor));
                });
        return phrases;
    }
}
