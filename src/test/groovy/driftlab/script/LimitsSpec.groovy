package driftlab.script

import static driftlab.script.Scripts.model
import static driftlab.script.Scripts.problems
import static driftlab.script.Scripts.study

import driftlab.experiment.Planner
import spock.lang.Specification
import spock.lang.TempDir
import spock.util.environment.RestoreSystemProperties

import java.nio.file.Files
import java.nio.file.Path

@RestoreSystemProperties
class LimitsSpec extends Specification {
    @TempDir
    Path folder

    def '#what meets the limit #key, and is told how to raise it'() {
        given:
        System.setProperty('driftlab.limit.scriptMegabytes', '8')

        when:
        def found = problems { Studies.load(Files.writeString(folder.resolve('s.groovy'), script)) }

        then:
        found.every { it.at().line() > 0 && it.suggestion().contains("-Ddriftlab.limit.$key=") }

        where:
        what                | key               | script
        'a large file'      | 'fileSize'        | '//' + ' ' * 1_000_000
        'a long list'       | 'scriptTokens'    | 'def a = [' + '1,' * 60_000 + ']'
        'deep brackets'     | 'nesting'         | 'def a = ' + '(' * 5000 + '1' + ')' * 5000
        'recursion'         | 'nesting'         | 'def f; f = { f(); f() }; f()'
        'a list in itself'  | 'nesting'         | 'def a = []; a << a; def b = a.flatten()'
        'doubling'          | 'expressionSize'  | 'def a = x; 60.times { a = a * a }'
        'a running sum'     | 'expressionDepth' | 'def a = x; 5000.times { a += y }'
        'a typed sum'       | 'expressionDepth' | 'def a = x' + ' + x' * 1500
        'a growing list'    | 'scriptMegabytes' | 'def a = []; while (true) { a << 1 }'
        'a doubling text'   | 'scriptMegabytes' | 'def a = "x"; while (true) { a = "$a$a" }'
        'a vast product'    | 'scriptMegabytes' | 'def a = [1..999, 1..999, 1..999].combinations()'
        'endless lines'     | 'scriptMegabytes' | 'model("m") { while (true) { drift x: y } }'
        'a vast sweep'      | 'points'          | 'experiment("e") { sweep a: 1..1e9 }'
        'a vast linspace'   | 'points'          | 'def a = linspace(0, 1, 1e12)'
    }

    def 'an endless loop is stopped on its line'() {
        given:
        study('def warm = 1')
        System.setProperty('driftlab.limit.scriptSeconds', '1')

        expect:
        problems { study('def i = 0\nwhile (i < 10) { }') }.collect { [it.at().line(), it.cause()] } ==
                [[2, 'this goes past the limit of 1 seconds to evaluate a script']]
    }

    def 'a chain of 200 #statement lines is admitted and one of 201 is not, declared #order'() {
        given:
        def planOf = { int length ->
            def lines = (2..length).collect { "$statement d$it: d${it - 1} + 1" }.plus(0, "$statement d1: 1")
            String chain = (order == 'in order' ? lines : lines.reverse()).join('\n')
            Planner.plan(Scripts.onFold("$chain\nderive last: N"))
        }

        expect:
        planOf(200).name() == 'e'
        problems { planOf(201) }.every { it.suggestion().contains('-Ddriftlab.limit.definitionDepth=') }

        where:
        [statement, order] << [['define', 'parameters', 'derive'], ['in order', 'backwards']].combinations()
    }

    def 'a raised limit admits what it refused'() {
        given:
        System.setProperty('driftlab.limit.expressionDepth', '1300')

        expect:
        model('def a = x; 1200.times { a += x }; define y: a').statements().first().value().evaluate(x: 1d) == 1201d
    }

    def 'a sum of 20,000 terms is shallow enough to evaluate'() {
        expect:
        model('define y: (1..20_000).sum { it * x }').statements().first().value().evaluate(x: 1d) == 200_010_000d
    }
}
