package driftlab.script.syntax;

import driftlab.source.BadInput;
import driftlab.source.Limit;
import groovyjarjarantlr4.v4.runtime.Token;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.groovy.parser.antlr4.GroovyLexer;

/** Finds the bracket that lacks its partner. Groovy itself blames the whole block around it. */
final class Brackets {
    private static final String OPENING = "([{";
    private static final String CLOSING = ")]}";

    private record Open(Token token, int kind, int indent) {}

    private Brackets() {}

    static void check(List<Token> tokens, Source source) {
        Deque<Open> open = new ArrayDeque<>();
        Open outdented = null;
        int line = 0;
        int indent = 0;
        for (Token token : tokens) {
            if (token.getLine() > line) {
                line = token.getLine();
                indent = token.getCharPositionInLine();
            }
            int opens = switch (token.getType()) {
                case GroovyLexer.LPAREN -> 0;
                case GroovyLexer.LBRACK, GroovyLexer.SAFE_INDEX -> 1;
                case GroovyLexer.LBRACE -> 2;
                default -> -1;
            };
            int closes = switch (token.getType()) {
                case GroovyLexer.RPAREN -> 0;
                case GroovyLexer.RBRACK -> 1;
                case GroovyLexer.RBRACE -> 2;
                default -> -1;
            };
            if (opens >= 0) {
                open.push(new Open(token, opens, indent));
                Limit.NESTING.check(open.size(), Words.at(token, source));
            } else if (closes >= 0) {
                Open last = open.poll();
                if (last == null || (last.kind() == 2 && closes != 2)) {
                    throw new BadInput(
                            Words.at(token, source),
                            "this '" + token.getText() + "' closes nothing",
                            "Remove it, or add the '" + OPENING.charAt(closes) + "' that is missing.");
                }
                if (last.kind() != closes) {
                    throw unclosed(last, source);
                }
                if (outdented == null && closes == 2 && indent < last.indent()) {
                    outdented = last;
                }
            }
        }
        if (!open.isEmpty()) {
            // Where a '}' is missing, the next one takes its place; only the indentation tells.
            throw unclosed(outdented != null && open.element().kind() == 2 ? outdented : open.element(), source);
        }
    }

    private static BadInput unclosed(Open open, Source source) {
        return new BadInput(
                Words.at(open.token(), source),
                "this '" + OPENING.charAt(open.kind()) + "' is never closed",
                "Add the '" + CLOSING.charAt(open.kind()) + "' that is missing.");
    }
}
