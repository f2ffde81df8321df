package driftlab.script.syntax;

import driftlab.source.Position;
import driftlab.source.Problem;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Names a character that cannot stand where it does, as it may look like one that could. */
public final class Characters {
    /** Characters that come with text pasted from a paper or a web page, and what to type for each. */
    private static final Map<String, String> LOOKALIKES = Map.of(
            "\u2212\u2010\u2011\u2012\u2013\u2014", "-",
            "\u2018\u2019\u201A\u201C\u201D\u201E\u00B4`\u2032", "a straight quote, '",
            "\u00D7\u00B7\u22C5\u2217\u2219", "*",
            "\u00F7\u2215\u2044", "/",
            "\u2264", "<=",
            "\u2265", ">=",
            "\u2260", "!=",
            "\u00B2\u00B3", "** and the power",
            "\u221E", "infinity",
            "\u221A", "sqrt(...)");

    private Characters() {}

    public static Problem misplaced(int character, Position at) {
        if (character == '\n' || (character >= ' ' && character <= '~' && "#\\`".indexOf(character) < 0)) {
            // Groovy takes these everywhere but in text that it has lost track of.
            return new Problem(
                    at,
                    "this text is never closed, or holds a \\ or $ that Groovy cannot read",
                    "End it with its quote on the same line. Write \\\\ for \\ and \\$ for $.");
        }
        String name = Objects.requireNonNullElse(Character.getName(character), "unnamed");
        return new Problem(
                at,
                String.format(
                        Locale.ROOT,
                        "the character U+%04X (%s) cannot stand here",
                        character,
                        name.toLowerCase(Locale.ROOT)),
                replacement(character));
    }

    private static String replacement(int character) {
        if (character == '#') {
            return "A comment starts with //.";
        }
        if (Character.isSpaceChar(character)) {
            return "Type a plain space in its place.";
        }
        return LOOKALIKES.entrySet().stream()
                .filter(entry -> entry.getKey().indexOf(character) >= 0)
                .map(entry -> "Type " + entry.getValue() + " in its place.")
                .findFirst()
                .orElse("Delete it.");
    }
}
