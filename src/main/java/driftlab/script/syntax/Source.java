package driftlab.script.syntax;

import driftlab.source.Position;
import driftlab.source.TextFile;
import org.codehaus.groovy.ast.ASTNode;

/** Groovy text and where it begins: at the top of a script, inside a scenario, or in a flag (line 0). */
public record Source(String text, Position start) {
    public static Source of(TextFile file) {
        return new Source(file.text(), new Position(file.name(), 1, 1));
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
        return text.substring(from, Math.max(from, until)).replaceAll("\\s*(//.*)?\n\\s*", " ");
    }

    /** The character at a place, or a line end if the text is over. */
    int characterAt(int line, int column) {
        int index = index(line, column);
        return index < text.length() ? text.codePointAt(index) : '\n';
    }

    private int index(int line, int column) {
        int index = 0;
        for (int i = 1; i < line; i++) {
            index = text.indexOf('\n', index) + 1;
        }
        for (int i = 1; i < column && index < text.length(); i++) {
            index += Character.charCount(text.codePointAt(index));
        }
        return index;
    }
}
