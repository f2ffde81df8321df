package driftlab.script.syntax;

import driftlab.source.Position;
import driftlab.source.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.codehaus.groovy.ast.ASTNode;

/** Groovy text and where it begins: at the top of a script, inside a scenario, or in a flag (line 0). */
public final class Source {
    private final String text;
    private final Position start;
    private final int[] points;
    private final List<Integer> lineStarts = new ArrayList<>(List.of(0));

    public Source(String text, Position start) {
        this.text = text;
        this.start = start;
        this.points = text.codePoints().toArray();
        for (int i = 0; i < points.length; i++) {
            if (points[i] == '\n') {
                lineStarts.add(i + 1);
            }
        }
    }

    public static Source of(TextFile file) {
        return new Source(file.text(), new Position(file.name(), 1, 1));
    }

    String text() {
        return text;
    }

    Position start() {
        return start;
    }

    Position at(int line, int column) {
        if (start.line() == 0 || line < 1) {
            return start;
        }
        return new Position(
                start.file(), start.line() + line - 1, Math.max(1, column) + (line == 1 ? start.column() - 1 : 0));
    }

    Position at(ASTNode node) {
        return at(node.getLineNumber(), node.getColumnNumber());
    }

    /** The node as it was typed, on one line. */
    String spelling(ASTNode node) {
        int from = index(node.getLineNumber(), node.getColumnNumber());
        int until = index(node.getLastLineNumber(), node.getLastColumnNumber());
        return new String(points, from, Math.max(0, until - from))
                .lines()
                .map(line -> line.replaceFirst("//.*", "").strip())
                .collect(Collectors.joining(" "));
    }

    /** The character at a place, or a line end if the text is over. */
    int characterAt(int line, int column) {
        int index = index(line, column);
        return index < points.length ? points[index] : '\n';
    }

    /** Whether a dot stands before the node. Groovy also reads {@code a b c} as the chain {@code a(b).c}. */
    boolean followsDot(ASTNode node) {
        int index = index(node.getLineNumber(), node.getColumnNumber()) - 1;
        while (index >= 0 && Character.isWhitespace(points[index])) {
            index--;
        }
        return index >= 0 && points[index] == '.';
    }

    private int index(int line, int column) {
        int lineStart = lineStarts.get(Math.max(1, Math.min(line, lineStarts.size())) - 1);
        return Math.min(points.length, lineStart + Math.max(0, column - 1));
    }
}
