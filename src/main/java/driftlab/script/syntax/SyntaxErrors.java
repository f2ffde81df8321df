package driftlab.script.syntax;

import driftlab.source.BadInput;
import driftlab.source.Position;
import groovyjarjarantlr4.v4.runtime.Token;
import java.util.List;
import java.util.Optional;
import org.apache.groovy.parser.antlr4.GroovyLexer;

/** Puts the parser's complaints in a researcher's words. */
final class SyntaxErrors {
    private SyntaxErrors() {}

    static BadInput reported(Source source, int line, int column, String message) {
        if (message.startsWith("Unexpected character")) {
            return character(source, line, column);
        }
        String cause = message.lines()
                .findFirst()
                .orElse("")
                .replaceAll(" @ line .*", "")
                .strip();
        if (cause.startsWith("Duplicated named parameter")) {
            return new BadInput(
                    source.at(line, column), cause.replaceAll(".*('.*').*", "$1 is given twice"), "Keep one of them.");
        }
        if (cause.startsWith("Unexpected input")) {
            return new BadInput(
                    source.at(line, column),
                    "a comma or an operator is missing in this expression",
                    "Write * for a product.");
        }
        if (cause.startsWith("The LHS of an assignment")) {
            return new BadInput(
                    source.at(line, column),
                    "this cannot be assigned to",
                    "Write name: value to give a value, and == to compare.");
        }
        if (cause.startsWith("Invalid octal number")) {
            return new BadInput(source.at(line, column), "a number cannot start with 0", "Leave out the leading zero.");
        }
        return new BadInput(source.at(line, column), cause, "");
    }

    static BadInput character(Source source, int line, int column) {
        return new BadInput(List.of(Characters.misplaced(source.characterAt(line, column), source.at(line, column))));
    }

    static BadInput unexpected(Source source, List<Token> tokens, int index) {
        Token token = tokens.get(index);
        Token before = lastWord(tokens, index, token.getLine() + 1).orElse(token);
        if (token.getType() == GroovyLexer.DIV && tokens.get(index + 1).getType() == GroovyLexer.MUL) {
            return new BadInput(Words.at(token, source), "this comment is never closed", "End it with */.");
        }
        boolean ends = token.getType() == Token.EOF
                || token.getType() == GroovyLexer.NL
                || (token.getType() == GroovyLexer.RBRACE && before.getLine() < token.getLine());
        Token blamed = ends || Words.isReserved(before.getText()) ? before : token;
        Position at = Words.at(blamed, source);
        String word = blamed.getText().lines().findFirst().orElse("");
        if (Words.isReserved(word)) {
            return new BadInput(
                    at,
                    "'" + word + "' is a word of Groovy, and what stands here does not fit it",
                    "If it is meant as a name, choose another.");
        }
        if (ends) {
            return new BadInput(
                    at, "the statement stops short after '" + word + "'", "Finish it, or remove what is left over.");
        }
        String advice = lastWord(tokens, index, token.getLine())
                .filter(last -> List.of(",", ":", "+", "-", "*", "/").contains(last.getText()))
                .map(last ->
                        "Line " + last.getLine() + " ends with '" + last.getText() + "', so this line continues it.")
                .orElse(
                        word.equals("=")
                                ? "Write name: value to give a value, and == to compare."
                                : "Check for a missing or extra comma, colon or operator just before it.");
        return new BadInput(at, "'" + word + "' is not expected here", advice);
    }

    /** The last token, other than a line end or a comment, before an index and above a line. */
    private static Optional<Token> lastWord(List<Token> tokens, int index, int line) {
        return tokens.subList(0, index).stream()
                .filter(token -> token.getType() != GroovyLexer.NL && token.getLine() < line)
                .reduce((earlier, later) -> later);
    }
}
