package driftlab.script.eval;

import driftlab.model.Scope;
import driftlab.script.syntax.Words;
import driftlab.source.BadInput;
import driftlab.source.Position;
import java.nio.charset.StandardCharsets;

/** What may serve as a name. */
public final class Names {
    private static final int LONGEST_FILE_NAME = 120;

    private Names() {}

    /** A name that could be typed bare in an expression. */
    public static String identifier(String name, Position at) {
        boolean valid = !name.isEmpty()
                && !Character.isDigit(name.codePointAt(0))
                && name.codePoints().allMatch(c -> c == '_' || Character.isLetterOrDigit(c));
        if (!valid) {
            throw new BadInput(
                    at, "'" + name + "' cannot be a name", "Use letters, digits and _, and start with a letter.");
        }
        if (Words.isReserved(name)) {
            throw new BadInput(
                    at,
                    "'" + name + "' is a word of Groovy, so it cannot be a name",
                    "Choose another, such as " + name + "_.");
        }
        return name;
    }

    /** The name of something new. */
    public static String declared(Value name) {
        return notBuiltIn(identifier(name.text(), name.at()), name.at());
    }

    static String notBuiltIn(String name, Position at) {
        if (Scope.RESERVED.contains(name)) {
            throw new BadInput(
                    at,
                    "'" + name + "' is " + (name.equals("t") ? "the time" : "a constant") + " already",
                    "Choose another name.");
        }
        return name;
    }

    /** A name that is only shown. */
    public static String label(Value name) {
        String text = name.text();
        if (text.isBlank() || text.chars().anyMatch(Character::isISOControl)) {
            throw new BadInput(name.at(), "a name must be one line of text, and not empty", "");
        }
        return text;
    }

    /** A name that becomes a file or a folder, on any system, and cannot lead out of the folder that holds it. */
    public static String fileName(Value name) {
        String text = label(name);
        boolean valid = text.codePoints().allMatch(c -> Character.isLetterOrDigit(c) || "-_.,+=() ".indexOf(c) >= 0)
                && Character.isLetterOrDigit(text.codePointAt(0))
                && !text.endsWith(".")
                && !text.endsWith(" ")
                && text.getBytes(StandardCharsets.UTF_8).length <= LONGEST_FILE_NAME;
        if (!valid) {
            throw new BadInput(
                    name.at(),
                    "'" + text + "' cannot be the name of a file or folder",
                    "Use up to " + LONGEST_FILE_NAME + " letters, digits, spaces and - _ . , + = ( ). Start with a "
                            + "letter or a digit, and do not end with a dot or a space.");
        }
        if (text.matches("(?i)(con|prn|aux|nul|com\\d|lpt\\d) *(\\..*)?")) {
            throw new BadInput(name.at(), "Windows keeps the name '" + text + "' for a device", "Choose another name.");
        }
        return text;
    }
}
