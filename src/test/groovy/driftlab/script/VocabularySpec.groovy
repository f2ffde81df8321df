package driftlab.script

import driftlab.source.Limit
import spock.lang.Specification

class VocabularySpec extends Specification {
    def 'blocks and their statements are found from the builders'() {
        given:
        def blocks = Vocabulary.blocks().collectEntries { [it.name(), it.statements()] }

        expect:
        blocks.keySet().containsAll(['script', 'model', 'experiment', 'variant', 'output', 'figure'])
        blocks.variant*.name() ==
                ['boundary', 'correlate', 'curve', 'define', 'event', 'initial', 'noise', 'scheme', 'set', 'time']
        blocks.model.find { it.name() == 'state' }.options() == ['initial', 'within', 'over', 'history']
        blocks.output.find { it.name() == 'figure' }.opens().get() == 'figure'
        Vocabulary.functions().find { it.name() == 'timeAverage' }.options() == ['from', 'until']
    }

    def 'the description for editors is Groovy that offers each statement in its block'() {
        given:
        def offered = [:].withDefault { [] }
        def block = null
        def editor = new Binding(
                contributor: { context, body -> block = 'script'; body() },
                context: { it }, scriptScope: { }, closureScope: { }, property: { }, parameter: { it.name },
                enclosingCall: { block = it },
                method: { offered[block] << it })

        when:
        new GroovyShell(editor).evaluate(Gdsl.text())

        then:
        Vocabulary.blocks().every { offered[it.name()]*.name.containsAll(it.statements()*.name()) }
        offered.script*.name.containsAll(Vocabulary.functions()*.name())
        offered.experiment.find { it.name == 'time' }.params == [options: ['until', 'step', 'from', 'tolerance']]
    }

    def 'the manual lists each #kind'() {
        given:
        def text = new File("grammar-docs/${page}.md").getText('UTF-8')

        expect:
        words.findAll { !(text =~ /[`"]$it[`":]/) } == []

        where:
        kind           | page        | words
        'method'       | 'grammar'   | Vocabulary.methods()
        'scenario key' | 'scenarios' | Vocabulary.scenarioKeys()
        'limit'        | 'limits'    | Limit.values()*.key
    }
}
