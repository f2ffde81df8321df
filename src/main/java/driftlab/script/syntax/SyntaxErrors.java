package driftlab.script.syntax;

import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problem;
import groovyjarjarantlr4.v4.runtime.Token;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.groovy.parser.antlr4.GroovyLexer;

/** Puts the parser's complaints in a researcher's words. */
final class SyntaxErrors {
    /** Characters that come with text pasted from a paper or a web page, and what to type for each. */
    private static final Map<String, String> LOOKALIKES = Map.of(
            "\u2212\u2010\u2011\u2012\u2013\u2014", "-",
            "\u2018\u2019\u201A\u201C\u201D\u201E\u00B4`\u2032", "a straight quote, '",
            "\u00D7\u00B7\u22C5\u2217\u2219", "*",
            "\u00F7\u2215\u2044", "/",
            "\u2264", "<=",
            "\u2265", ">=",
            "\u2260", "!=",
            "\u00B2\u00B3", "** and the power",
            "\u221E", "infinity",
            "\u221A", "sqrt(...)");

    private SyntaxErrors() {}

    static BadInput reported(Source source, int line, int column, String message) {
        if (message.startsWith("Unexpected character")) {
            return character(source, line, column);
        }
        String cause = message.lines().findFirst().orElse("").strip();
        if (cause.startsWith("Duplicated named parameter")) {
            return new BadInput(
                    source.at(line, column), cause.replaceAll(".*('.*').*", "$1 is given twice"), "Keep one of them.");
        }
        if (cause.startsWith("Invalid octal number")) {
            return new BadInput(source.at(line, column), "a number cannot start with 0", "Leave out the leading zero.");
        }
        return new BadInput(source.at(line, column), cause, "");
    }

    static BadInput character(Source source, int line, int column) {
        return new BadInput(List.of(character(source.characterAt(line, column), source.at(line, column))));
    }

    static Problem character(int character, Position at) {
        if (character == '\'' || character == '"') {
            return new Problem(
                    at,
                    "this text is never closed, or holds a \\ or $ that Groovy cannot read",
                    "End it with " + (char) character + " on the same line. Write \\\\ for \\ and \\$ for $.");
        }
        String name = Objects.requireNonNullElse(Character.getName(character), "unnamed");
        return new Problem(
                at,
                String.format(
                        Locale.ROOT,
                        "the character U+%04X (%s) cannot stand here",
                        character,
                        name.toLowerCase(Locale.ROOT)),
                replacement(character));
    }

    private static String replacement(int character) {
        if (character == '#') {
            return "A comment starts with //.";
        }
        if (Character.isSpaceChar(character)) {
            return "Type a plain space in its place.";
        }
        return LOOKALIKES.entrySet().stream()
                .filter(entry -> entry.getKey().indexOf(character) >= 0)
                .map(entry -> "Type " + entry.getValue() + " in its place.")
                .findFirst()
                .orElse("Delete it.");
    }

    static BadInput unexpected(Source source, List<Token> tokens, int index) {
        Token token = tokens.get(index);
        Token before = token;
        for (int i = index - 1; i >= 0 && (before == token || before.getType() == GroovyLexer.NL); i--) {
            before = tokens.get(i);
        }
        boolean ends = token.getType() == Token.EOF || token.getType() == GroovyLexer.NL;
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
            return new BadInput(at, "the line stops short after '" + word + "'", "Add what is missing.");
        }
        String advice = switch (word) {
            case "=" -> "Write name: value to give a value, and == to compare.";
            case ":" -> "Check for a missing comma before the name, or one too many at the end of the line above.";
            default -> "Check for a missing or extra comma, colon or operator just before it.";
        };
        return new BadInput(at, "'" + word + "' is not expected here", advice);
    }
}
