package driftlab.script.syntax;

import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.support.Threads;
import groovyjarjarantlr4.v4.runtime.CharStreams;
import groovyjarjarantlr4.v4.runtime.CommonTokenStream;
import groovyjarjarantlr4.v4.runtime.RecognitionException;
import groovyjarjarantlr4.v4.runtime.Token;
import java.util.EmptyStackException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.groovy.parser.antlr4.AstBuilder;
import org.apache.groovy.parser.antlr4.GroovyLangLexer;
import org.apache.groovy.parser.antlr4.GroovyParser;
import org.apache.groovy.parser.antlr4.GroovyParser.CompilationUnitContext;
import org.apache.groovy.parser.antlr4.GroovySyntaxError;
import org.codehaus.groovy.GroovyBugError;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.control.CompilationFailedException;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.codehaus.groovy.control.ErrorCollector;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.syntax.SyntaxException;

/** Runs Groovy's parser as far as its syntax tree. Nothing is resolved, transformed, compiled or loaded. */
public final class Parser {
    private static final AtomicBoolean PREPARING = new AtomicBoolean();

    private final Source source;
    private final Budget budget;

    private Parser(Source source, Budget budget) {
        this.source = source;
        this.budget = budget;
    }

    /** Starts to load Groovy's grammar and tree classes on another thread, once. */
    public static void prepare() {
        if (PREPARING.compareAndSet(false, true)) {
            Threads.background("grammar", () -> {
                        Objects.requireNonNull(GroovyParser._ATN);
                        Objects.requireNonNull(ClassHelper.OBJECT_TYPE);
                        Objects.requireNonNull(CompilerConfiguration.DEFAULT);
                    })
                    .start();
        }
    }

    public static SyntaxNode script(Source source, Budget budget) {
        return new AllowedStatements(source).script(new Parser(source, budget).module());
    }

    /** Reads one expression, such as the value of an override. */
    public static SyntaxNode expression(Source source, Budget budget) {
        return new AllowedStatements(source).expression(new Parser(source, budget).module());
    }

    private ModuleNode module() {
        try {
            CommonTokenStream tokens = tokens();
            Brackets.check(tokens.getTokens(), source);
            Words.check(tokens.getTokens(), source);
            budget.allowFor(tokens.size());
            return build(Passes.tree(tokens, source));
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
        } catch (RecognitionException | EmptyStackException e) {
            throw SyntaxErrors.character(source, lexer._tokenStartLine, lexer._tokenStartCharPositionInLine + 1);
        }
        return tokens;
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
