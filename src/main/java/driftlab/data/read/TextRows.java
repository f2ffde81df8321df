package driftlab.data.read;

import driftlab.source.BadInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts lines into cells. Quotes follow RFC 4180, but may have blanks around them. */
final class TextRows implements RowSource {
    static final char BLANKS = ' ';
    private static final int MOST_LINES_IN_A_CELL = 100;

    private final ColumnRequest request;
    private final TextLines lines;
    private final char separator;
    private String line = "";
    private int at;

    /** The characters in the earlier lines of this row, with one for each line end. */
    private long above;

    TextRows(ColumnRequest request, char separator) throws IOException {
        this.request = request;
        this.separator = separator;
        lines = new TextLines(request);
    }

    @Override
    public @Nullable Row next() throws IOException {
        for (String text = lines.next(); text != null; text = lines.next()) {
            line = text;
            above = 0;
            Row row = new Row(lines.number(), cells());
            if (row.width() > 0) {
                return text.startsWith("\"") ? row.quoted() : row;
            }
        }
        return null;
    }

    private List<String> cells() throws IOException {
        List<String> cells = new ArrayList<>();
        for (at = 0; at <= line.length(); at++) {
            while (at < line.length() && Row.isBlank(line.charAt(at)) && (separator == BLANKS || !isSeparator())) {
                at++;
            }
            if (at == line.length() && separator == BLANKS) {
                break;
            }
            String quoted = at < line.length() && line.charAt(at) == '"' ? quoted() : "";
            int start = at;
            while (at < line.length() && !isSeparator()) {
                at++;
            }
            cells.add(Row.trimmed(quoted.isEmpty() ? line.substring(start, at) : quoted + line.substring(start, at)));
        }
        return cells;
    }

    private boolean isSeparator() {
        return line.charAt(at) == separator || (separator == BLANKS && line.charAt(at) == '\t');
    }

    private String quoted() throws IOException {
        long first = lines.number();
        StringBuilder text = new StringBuilder();
        at++;
        while (true) {
            int quote = line.indexOf('"', at);
            text.append(line, at, quote < 0 ? line.length() : quote);
            at = quote + 1;
            if (quote < 0) {
                String next = lines.next();
                if (next == null || lines.number() - first > MOST_LINES_IN_A_CELL) {
                    throw unclosed(first);
                }
                text.append('\n');
                above += TextLines.characters(line) + 1;
                lines.checkLength(above + TextLines.characters(next));
                line = next;
            } else if (line.startsWith("\"", at)) {
                text.append('"');
                at++;
            } else if (lines.number() > first && at < line.length() && !isSeparator() && line.charAt(at) != ' ') {
                // This quote opens a cell of a later row, and the rows between would be lost.
                throw unclosed(first);
            } else {
                return text.toString();
            }
        }
    }

    private BadInput unclosed(long first) {
        return request.refusal(first, "a quote opens and is never closed", "Close it, or remove it.");
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
