package driftlab.script.block;

import driftlab.source.BadInput;
import driftlab.source.Position;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Things of which there may be only one. */
final class UniqueDeclarations {
    private final Map<String, Position> seen = new HashMap<>();

    void claim(String key, String description, Position at, String suggestion) {
        Position first = seen.putIfAbsent(key, at);
        if (first != null) {
            String where = first.equals(at)
                    ? "by this line, which runs more than once"
                    : first.file().equals(at.file()) ? "on line " + first.line() : "at " + first;
            throw new BadInput(at, description + " is already given " + where, suggestion);
        }
    }

    /** For the name of a file, which some systems take to be the same in any case. */
    void claimFile(String kind, String name, Position at) {
        claim(
                Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT),
                "the " + kind + " name '" + name + "'",
                at,
                "Choose another name. It names a file, so it must differ by more than capitals.");
    }
}
