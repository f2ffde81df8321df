package driftlab.script.syntax;

import driftlab.source.Position;
import driftlab.source.Problem;
import driftlab.source.Problems;
import groovyjarjarantlr4.v4.runtime.Token;
import java.util.List;
import java.util.Set;
import org.apache.groovy.parser.antlr4.GroovyLexer;
import org.jspecify.annotations.Nullable;

/** Refuses what shows in a single word, before Groovy builds anything from it. */
public final class Words {
    private static final int LONGEST_NUMBER = 1000;
    private static final Set<String> RESERVED = Set.of(("abstract assert boolean break byte case catch char class "
                    + "const continue def default do double else enum extends false final finally float for goto if "
                    + "implements import instanceof int interface long native new null package private protected "
                    + "public return short static strictfp super switch synchronized this threadsafe throw throws "
                    + "transient true try void volatile while")
            .split(" "));
    private static final Set<String> ACCEPTED =
            Set.of("break continue def double else false final for if int long null return true while".split(" "));

    private Words() {}

    /** Whether Groovy keeps the word for itself, so that it cannot stand in an expression as a name. */
    public static boolean isReserved(String word) {
        return RESERVED.contains(word);
    }

    static Position at(Token token, Source source) {
        return source.at(token.getLine(), token.getCharPositionInLine() + 1);
    }

    static void check(List<Token> tokens, Source source) {
        Problems problems = new Problems();
        int refusedLine = 0;
        for (int i = 0; i + 1 < tokens.size(); i++) {
            Token token = tokens.get(i);
            boolean isKey = tokens.get(i + 1).getType() == GroovyLexer.COLON
                    || (i > 0 && tokens.get(i - 1).getType() == GroovyLexer.DOT);
            Problem problem = token.getLine() == refusedLine ? null : problem(token, isKey, at(token, source));
            if (problem != null) {
                problems.add(problem.at(), problem.cause(), problem.suggestion());
                refusedLine = token.getLine();
            }
        }
        problems.throwIfAny();
    }

    private static @Nullable Problem problem(Token token, boolean isKey, Position at) {
        String text = token.getText();
        if (text.length() > LONGEST_NUMBER
                && (token.getType() == GroovyLexer.IntegerLiteral
                        || token.getType() == GroovyLexer.FloatingPointLiteral)) {
            return new Problem(at, "this number is too long", "A double holds 17 digits.");
        }
        return switch (token.getType()) {
            case GroovyLexer.AT -> new Problem(at, "a script cannot hold annotations", "Remove it.");
            case GroovyLexer.UNEXPECTED_CHAR -> Characters.misplaced(text.codePointAt(0), at);
            case GroovyLexer.IntegerLiteral ->
                text.length() > 1 && text.charAt(0) == '0' && "0123456789_".indexOf(text.charAt(1)) >= 0
                        ? new Problem(at, "Groovy reads " + text + " as an octal number", "Leave out the leading zero.")
                        : null;
            case GroovyLexer.FloatingPointLiteral ->
                text.endsWith("f") || text.endsWith("F")
                        ? new Problem(at, "Groovy reads " + text + " in single precision", "Leave out the f.")
                        : null;
            case GroovyLexer.StringLiteral, GroovyLexer.GStringBegin ->
                text.startsWith("/") || text.startsWith("$/")
                        ? new Problem(
                                at,
                                "Groovy reads this '/' as the start of text",
                                "To divide, put a value before it on the same line. Put text in quotes.")
                        : null;
            case GroovyLexer.GStringEnd, GroovyLexer.GStringPart -> null;
            default ->
                isKey || !isReserved(text) || ACCEPTED.contains(text)
                        ? null
                        : new Problem(at, "'" + text + "' is a word of Groovy that a script cannot use", advice(text));
        };
    }

    private static String advice(String word) {
        return switch (word) {
            case "import", "package" -> "Functions such as exp need no import. Use include 'file.groovy' for a script.";
            case "assert" -> "Use require for parameters and expect for results.";
            case "switch", "case" -> "Use if and else, or look the value up in a map.";
            case "do" -> "Use for or while.";
            default -> "A script has no classes, objects or exceptions. If this is meant as a name, choose another.";
        };
    }
}
