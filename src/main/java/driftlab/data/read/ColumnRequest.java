package driftlab.data.read;

import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.TextFile;
import driftlab.support.Prose;
import driftlab.support.Sha256;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Which columns to read from which file.
 *
 * @param name what messages call the file
 * @param at the line that asks for it
 */
public record ColumnRequest(
        Path file, String name, List<FileFormat.Choice> columns, List<ColumnUse> uses, FileFormat format, Position at) {
    /** The SHA-256 of the file's bytes. */
    public String hash() {
        try {
            return Sha256.of(file);
        } catch (IOException e) {
            throw TextFile.unreadable(e, file, name, at);
        }
    }

    BadInput refusal(String cause, String suggestion) {
        return new BadInput(at, "'" + name + "' " + cause, suggestion);
    }

    /** Blames a line of the data file itself. */
    BadInput refusal(long line, String cause, String suggestion) {
        return refusal("line " + line + ": " + cause, suggestion);
    }

    /** Some text of the file, short enough for a message. */
    static String quoted(String text) {
        return "'" + Prose.shortened(text.replaceAll("\\p{Cc}", " "), 50) + "'";
    }
}
