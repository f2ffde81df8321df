package driftlab.script.syntax;

import groovyjarjarantlr4.v4.runtime.BailErrorStrategy;
import groovyjarjarantlr4.v4.runtime.CommonTokenStream;
import groovyjarjarantlr4.v4.runtime.RecognitionException;
import groovyjarjarantlr4.v4.runtime.Token;
import groovyjarjarantlr4.v4.runtime.misc.ParseCancellationException;
import java.util.BitSet;
import java.util.List;
import org.apache.groovy.parser.antlr4.GroovyLangParser;
import org.apache.groovy.parser.antlr4.GroovyLexer;
import org.apache.groovy.parser.antlr4.GroovyParser.CompilationUnitContext;
import org.apache.groovy.parser.antlr4.GroovySyntaxError;

/**
 * Parses with a {@link ShortLookahead}. Where that fails, it parses again with ANTLR's full lookahead in that one
 * statement, since to use it everywhere would take seconds on a long model.
 */
final class Passes {
    private static final int MOST_PARTIAL = 8;

    private Passes() {}

    static CompilationUnitContext tree(CommonTokenStream tokens, Source source) {
        BitSet hard = new BitSet();
        for (int pass = 1; ; pass++) {
            tokens.seek(0);
            GroovyLangParser parser = new GroovyLangParser(tokens);
            ShortLookahead lookahead = new ShortLookahead(parser, hard);
            parser.removeErrorListeners();
            parser.setErrorHandler(new BailErrorStrategy());
            parser.setInterpreter(lookahead);
            try {
                return parser.compilationUnit();
            } catch (ParseCancellationException | GroovySyntaxError failure) {
                int offender =
                        failure.getCause() instanceof RecognitionException cause && cause.getOffendingToken() != null
                                ? cause.getOffendingToken().getTokenIndex()
                                : tokens.index();
                offender = Math.max(offender, lookahead.farthest());
                int known = hard.cardinality();
                markStatement(tokens.getTokens(), offender, hard);
                if (hard.cardinality() == known) {
                    if (failure instanceof GroovySyntaxError) {
                        throw failure;
                    }
                    throw SyntaxErrors.unexpected(source, tokens.getTokens(), offender);
                }
                if (pass == MOST_PARTIAL) {
                    hard.set(0, tokens.size());
                }
            }
        }
    }

    /** Marks every token at which the offender was in view, and back from there to the start of the statement. */
    private static void markStatement(List<Token> tokens, int offender, BitSet hard) {
        int i = offender;
        for (int seen = 0; i >= 0 && seen <= ShortLookahead.TOKENS; i--) {
            hard.set(i);
            seen += tokens.get(i).getChannel() == Token.DEFAULT_CHANNEL ? 1 : 0;
        }
        for (int braces = 0; i >= 0; i--) {
            int type = tokens.get(i).getType();
            braces += type == GroovyLexer.RBRACE ? 1 : type == GroovyLexer.LBRACE && braces > 0 ? -1 : 0;
            if (braces == 0) {
                hard.set(i);
                if (i > 0 && endsStatement(tokens.get(i - 1), tokens.get(i))) {
                    return;
                }
            }
        }
    }

    /** Line ends inside round brackets are on another channel. */
    private static boolean endsStatement(Token last, Token next) {
        return next.getType() == GroovyLexer.NL
                && next.getChannel() == Token.DEFAULT_CHANNEL
                && last.getText().matches("(?sU).*[\\w'\")\\]}]")
                && last.getType() != GroovyLexer.NL;
    }
}
