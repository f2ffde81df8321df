package driftlab.source;

import java.io.Serializable;

/** A place in a user's file, counted from 1. Line 0 names the file, or a flag, as a whole. */
public record Position(String file, int line, int column) implements Serializable {
    /** For what was built in Java and stands in no file. */
    public static final Position NOWHERE = new Position("", 0, 0);

    /** A file, a folder or a flag as a whole. */
    public static Position of(String file) {
        return new Position(file, 0, 0);
    }

    public Position orElse(Position fallback) {
        return equals(NOWHERE) ? fallback : this;
    }

    @Override
    public String toString() {
        return line == 0 ? file : file + ":" + line + ":" + column;
    }
}
