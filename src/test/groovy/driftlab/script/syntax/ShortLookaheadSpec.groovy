package driftlab.script.syntax

import driftlab.script.Mutations
import driftlab.script.Scripts
import driftlab.source.BadInput
import driftlab.source.Position
import groovyjarjarantlr4.v4.runtime.BailErrorStrategy
import groovyjarjarantlr4.v4.runtime.CharStreams
import groovyjarjarantlr4.v4.runtime.CommonTokenStream
import groovyjarjarantlr4.v4.runtime.LexerNoViableAltException
import groovyjarjarantlr4.v4.runtime.misc.ParseCancellationException
import org.apache.groovy.parser.antlr4.GroovyLangLexer
import org.apache.groovy.parser.antlr4.GroovyLangParser
import org.apache.groovy.parser.antlr4.GroovyParser
import org.apache.groovy.parser.antlr4.GroovySyntaxError
import spock.lang.Specification

/** The quick way of parsing against Groovy's own: the same tree, or a refusal from both. */
class ShortLookaheadSpec extends Specification {
    static final int TRIALS = System.getProperty('mutations', '6') as int
    static final String LONG_SUM = (1..24).collect { "a$it" }.join(' + ')

    private static String tree(String text, Closure<?> parse) {
        def lexer = new GroovyLangLexer(CharStreams.fromString(text))
        lexer.removeErrorListeners()
        try {
            def tokens = new CommonTokenStream(lexer)
            tokens.fill()
            parse(tokens).toStringTree(GroovyParser.ruleNames.toList())
        } catch (BadInput | ParseCancellationException | GroovySyntaxError | LexerNoViableAltException ignored) {
            null
        }
    }

    private static String ours(String text) {
        tree(text) { Passes.tree(it, new Source(text, Position.NOWHERE)) }
    }

    private static String groovys(String text) {
        tree(text) {
            def parser = new GroovyLangParser(it)
            parser.removeErrorListeners()
            parser.errorHandler = new BailErrorStrategy()
            parser.compilationUnit()
        }
    }

    def 'they agree on #name and on slips in it'() {
        given:
        def original = Scripts.FOLDER.resolve(name + '.groovy').toFile().getText('UTF-8')
        def random = new Random(name.hashCode())

        expect:
        ours(original) != null
        ([original] + (1..TRIALS).collect { Mutations.of(original, random) }).findAll { ours(it) != groovys(it) } == []

        where:
        name << ['fundamental-diagram', 'chain', 'models/fold']
    }

    def 'they agree where a choice needs a long view: #lines'() {
        given:
        def text = "model('m') {\n$lines\n}"

        expect:
        ours(text) != null
        ours(text) == groovys(text)

        where:
        lines << [
            "require ($LONG_SUM) < 1, 'small'",
            "require ($LONG_SUM +\n$LONG_SUM) < // why\n$LONG_SUM, 'small'",
            "require ($LONG_SUM)\n  * $LONG_SUM < 1, 'small'",
            "require (xs.sum { $LONG_SUM\n}) < 1, 'small'",
            "record ${LONG_SUM.replace(' +', ',')}, every: 1",
            "drift((named(\"x\${$LONG_SUM}\")): 1)",
            "def a = $LONG_SUM",
            (1..10).collect { "warn (a + b + c + d + e + f + g + h + $it) < 1, 'small'" }.join('\n'),
        ]
    }

    def 'a slip far down a long model is found on its line'() {
        expect:
        Scripts.problems { Scripts.model('drift x: k * exp(-(x + 1) / 2)\n' * 500 + 'drift x: 1 y: 2') }
                *.at()*.toString() == ['script.groovy:502:13']
    }
}
