package driftlab.script.syntax;

import driftlab.source.BadInput;
import driftlab.source.Limit;
import groovyjarjarantlr4.v4.runtime.BailErrorStrategy;
import groovyjarjarantlr4.v4.runtime.CharStreams;
import groovyjarjarantlr4.v4.runtime.CommonTokenStream;
import groovyjarjarantlr4.v4.runtime.RecognitionException;
import groovyjarjarantlr4.v4.runtime.Token;
import groovyjarjarantlr4.v4.runtime.atn.PredictionMode;
import groovyjarjarantlr4.v4.runtime.misc.ParseCancellationException;
import org.apache.groovy.parser.antlr4.AstBuilder;
import org.apache.groovy.parser.antlr4.GroovyLangLexer;
import org.apache.groovy.parser.antlr4.GroovyLangParser;
import org.apache.groovy.parser.antlr4.GroovyParser.CompilationUnitContext;
import org.apache.groovy.parser.antlr4.GroovySyntaxError;
import org.codehaus.groovy.GroovyBugError;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.control.CompilationFailedException;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.codehaus.groovy.control.ErrorCollector;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.syntax.SyntaxException;

/** Runs Groovy's parser as far as its syntax tree. Nothing is resolved, transformed, compiled or loaded. */
public final class Parser {
    private final Source source;
    private final Budget budget;

    private Parser(Source source, Budget budget) {
        this.source = source;
        this.budget = budget;
    }

    public static Node script(Source source, Budget budget) {
        return new AllowedStatements(source).script(new Parser(source, budget).module());
    }

    /** Reads one expression, such as the value of an override. */
    public static Node expression(Source source, Budget budget) {
        return new AllowedStatements(source).expression(new Parser(source, budget).module());
    }

    private ModuleNode module() {
        try {
            CommonTokenStream tokens = tokens();
            Brackets.check(tokens.getTokens(), source);
            Words.check(tokens.getTokens(), source);
            return build(tree(tokens));
        } catch (GroovySyntaxError e) {
            throw SyntaxErrors.reported(source, e.getLine(), e.getColumn(), String.valueOf(e.getMessage()));
        } catch (StackOverflowError e) {
            throw new BadInput(source.start(), "an expression here is too long to read", "Build it with sum().");
        }
    }

    private CommonTokenStream tokens() {
        GroovyLangLexer lexer = new GroovyLangLexer(CharStreams.fromString(source.text()));
        lexer.removeErrorListeners();
        CommonTokenStream tokens = new CommonTokenStream(lexer) {
            /** The parser looks far ahead, and may do so again and again. */
            @Override
            public void consume() {
                budget.checkClock(source.at(LT(1).getLine(), 1));
                super.consume();
            }
        };
        try {
            for (int i = 1; tokens.LA(1) != Token.EOF; i++) {
                Limit.SCRIPT_TOKENS.check(i, source.at(lexer.getLine(), 1));
                tokens.consume();
            }
        } catch (RecognitionException | java.util.EmptyStackException e) {
            throw SyntaxErrors.character(source, lexer._tokenStartLine, lexer._tokenStartCharPositionInLine + 1);
        }
        return tokens;
    }

    /** As in Groovy itself, the quick mode comes first and the full mode settles what it cannot read. */
    private CompilationUnitContext tree(CommonTokenStream tokens) {
        try {
            return tree(tokens, PredictionMode.SLL);
        } catch (ParseCancellationException | GroovySyntaxError quick) {
            try {
                return tree(tokens, PredictionMode.LL);
            } catch (ParseCancellationException full) {
                throw SyntaxErrors.unexpected(
                        source, tokens.getTokens(), Math.max(offender(quick, tokens), offender(full, tokens)));
            }
        }
    }

    private static int offender(Throwable failure, CommonTokenStream tokens) {
        return failure.getCause() instanceof RecognitionException cause && cause.getOffendingToken() != null
                ? cause.getOffendingToken().getTokenIndex()
                : tokens.index();
    }

    private static CompilationUnitContext tree(CommonTokenStream tokens, PredictionMode mode) {
        tokens.seek(0);
        GroovyLangParser parser = new GroovyLangParser(tokens);
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        parser.getInterpreter().setPredictionMode(mode);
        return parser.compilationUnit();
    }

    private ModuleNode build(CompilationUnitContext tree) {
        CompilerConfiguration configuration = CompilerConfiguration.DEFAULT;
        ErrorCollector errors = new ErrorCollector(configuration);
        SourceUnit unit = new SourceUnit("script", source.text(), configuration, null, errors);
        try {
            return new AstBuilder(unit, false, false).visitCompilationUnit(tree);
        } catch (CompilationFailedException e) {
            SyntaxException cause = errors.hasErrors()
                    ? errors.getSyntaxError(0)
                    : e.getCause() instanceof SyntaxException inner ? inner : null;
            throw cause == null
                    ? SyntaxErrors.reported(source, 1, 1, String.valueOf(e.getMessage()))
                    : SyntaxErrors.reported(
                            source, cause.getLine(), cause.getStartColumn(), cause.getOriginalMessage());
        } catch (RuntimeException | GroovyBugError e) {
            // Groovy's tree builder trips over some text that its grammar lets through.
            throw SyntaxErrors.reported(source, 1, 1, "Groovy cannot read this file: " + e.getMessage());
        }
    }
}
