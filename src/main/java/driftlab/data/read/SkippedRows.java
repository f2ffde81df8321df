package driftlab.data.read;

import driftlab.support.Prose;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Counts the rows that are left out, by reason. */
public final class SkippedRows {
    private static final int LINES_SHOWN = 3;

    /**
     * The rows left out for one reason.
     *
     * @param lines those of the first few
     * @param example the text of the first cell at fault, in quotes, or empty
     * @param asked whether the script asked for it, so that it needs no warning
     */
    public record Skip(String reason, long count, List<Long> lines, String example, boolean asked)
            implements Serializable {
        /** The same, as a skip in one of several files. */
        public Skip in(String file) {
            return new Skip(reason + " in '" + file + "'", count, lines, example, asked);
        }

        @Override
        public String toString() {
            String places = lines.stream().map(String::valueOf).collect(Collectors.joining(", "));
            return Prose.count(count, "row") + ": " + reason
                    + (asked
                            ? ""
                            : " (" + (count == 1 ? "line " : "lines ") + places + (count > lines.size() ? ", ..." : "")
                                    + (example.isEmpty() ? "" : (count == 1 ? ": " : "; the first is ") + example)
                                    + ")");
        }
    }

    private final Map<String, Skip> skips = new LinkedHashMap<>();

    public SkippedRows(List<Skip> earlier) {
        earlier.forEach(skip -> skips.put(skip.reason, skip));
    }

    public void add(String reason, long line, String cell, boolean asked) {
        Skip old = skips.computeIfAbsent(
                reason, key -> new Skip(key, 0, List.of(), cell.isEmpty() ? "" : ColumnRequest.quoted(cell), asked));
        List<Long> lines = old.count < LINES_SHOWN
                ? Stream.concat(old.lines.stream(), Stream.of(line)).toList()
                : old.lines;
        skips.put(reason, new Skip(reason, old.count + 1, lines, old.example, asked));
    }

    public List<Skip> all() {
        return List.copyOf(skips.values());
    }
}
