package driftlab.data;

import java.io.Serializable;

/**
 * A file of data.
 *
 * @param written as the script names it, or as a pattern found it
 * @param path where that is on this machine
 */
public record DataFile(String written, String path) implements Serializable {
    /** Stands for a pattern that found no file. */
    public static DataFile unmatched(String pattern) {
        return new DataFile(pattern, "");
    }

    boolean isUnmatchedPattern() {
        return path.isEmpty();
    }
}
