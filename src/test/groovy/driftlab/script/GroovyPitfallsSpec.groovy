package driftlab.script

import static driftlab.script.Scripts.model
import static driftlab.script.Scripts.onFold
import static driftlab.script.Scripts.problems
import static driftlab.script.Scripts.study

import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

/** What plain Groovy would get wrong in silence, or explain badly. */
class GroovyPitfallsSpec extends Specification {
    @TempDir
    Path folder

    def '#typed is #expected'() {
        expect:
        model("define a: $typed").statements().first().value().value() == expected

        where:
        typed              | expected
        '1e-12/3'          | 1e-12d / 3d
        '100000*100000'    | 1e10d
        '2147483647 + 1'   | 2147483648d
        '7/2'              | 3.5d
        '0.1 + 0.2'        | 0.30000000000000004d
        '2**-1'            | 0.5d
        '-2**2'            | -4d
        '2**(3**2)'        | 512d
        '(2**3)**2'        | 64d
        '2**64'            | 18446744073709551616d
        '1/0'              | Double.POSITIVE_INFINITY
        '(1 < 2) + (2 < 3)'| 2d
        '1_000.5'          | 1000.5d
    }

    def 'in a model, #typed is refused at #place'() {
        when:
        def found = problems { model(typed) }

        then:
        found.collect { "${it.at().line()}:${it.at().column()}" } == [place]
        found.first().toString().contains(words)

        where:
        typed                                       | place  | words
        'define y: a*x^2+b'                         | '2:14' | 'Write **'
        'define y: 2**3**2'                         | '2:15' | 'parentheses'
        'define y: 0 < x < 1'                       | '2:17' | 'a < x && x < b'
        'define y: !x > 1'                          | '2:11' | '!(a > b)'
        'define y: x & z'                           | '2:13' | '&&'
        'define y: x and z'                         | '2:13' | '&&'
        'define y: 010'                             | '2:11' | 'octal'
        'define y: 0.1f'                            | '2:11' | 'single precision'
        'define y: 1e400'                           | '2:11' | 'beyond the range'
        'define y: 1e-400'                          | '2:11' | 'beyond the range'
        'define y: x ?: 1'                          | '2:11' | 'condition ? a : b'
        'drift x: a\n  + b'                         | '3:3'  | 'end of the line above'
        'drift x: a\n  - 2\ndrift z: 1'             | '3:3'  | 'end of the line above'
        'drift x: a\n  (b + c)'                     | '3:3'  | 'never used'
        'drift x: a\n  exp(b)'                      | '3:3'  | 'never used'
        '2.times { drift x: a\n  - b }'             | '3:3'  | 'end of the line above'
        'def f = { u -> def w = u\n  + b }'         | '3:3'  | 'end of the line above'
        'def f = { u -> 2 * u }\nf(x)'              | '2:16' | 'never used'
        '[1, 2].collect { it * x }'                 | '2:18' | 'never used'
        '[1, 2].sum()'                              | '2:8'  | 'never used'
        'if (false) { a + b }\ndrift x: 1'          | '2:14' | 'never used'
        'require (a + b) < 1'                       | '2:1'  | 'one pair of brackets'
        'parameters a: 1\n  b: 2'                   | '3:6'  | 'end that line with a comma'
        'parameters a: 1,\nstate "x", initial: 1'   | '3:10' | "Line 2 ends with ','"
        'parameters a: 1 +'                         | '2:17' | 'stops short'
        'parameters sigma: 1\nsigam = 2'            | '3:1'  | "'sigma'"
        'def total = 0\ntotla += 1'                 | '3:1'  | "Did you mean 'total'"
        'parameters a: 1\ndef a = 2'                | '3:5'  | "hides the name 'a'"
        'def a = 2\nparameters a: a'                | '2:5'  | "hides the name 'a'"
        'parameters k: 1\nfor (k in 1..2) { }'      | '3:6'  | "hides the name 'k'"
        '2.times { k -> }\ndefine k: 1'             | '2:11' | "hides the name 'k'"
        'def t = 2'                                 | '2:5'  | 'the time'
        'def exp = { it }\ndefine y: exp(1)'        | '2:5'  | 'hides the function'
        'def a = 1\ndef a = 2'                      | '3:5'  | 'already declared on line 2'
        'define y: (n) - 1'                         | '2:11' | 'Leave out the parentheses'
        'define y: (N) + x * 2'                     | '2:11' | 'Leave out the parentheses'
        'define y: exp(a * (b + c)\ndefine z: 1'    | '2:14' | "'(' is never closed"
        'define y: b + c)'                          | '2:16' | 'closes nothing'
        '  2.times {\n    drift x: 1'               | '2:11' | "'{' is never closed"
        '/* drift x: 1'                             | '2:1'  | 'comment is never closed'
        "state 'x, initial: 1"                      | '2:7'  | 'text is never closed'
        "state 'x' initial: 1"                      | '2:7'  | 'comma'
        'define y: 1 \u2212 x'                      | '2:13' | 'minus sign'
        'define y: 1\u00A0+ x'                      | '2:12' | 'no-break space'
        'define y\u200B: 1'                         | '2:9'  | 'zero width space'
        'state \u2018x\u2019, initial: 1'           | '2:7'  | 'straight quote'
        'noise on x, intensity: 1'                  | '2:7'  | 'a colon'
        'define y: (a * b c) / 2'                   | '2:12' | 'operator is missing'
        'state "x$i, initial: 1'                    | '2:11' | 'text is never closed'
        'define y: a % 2 = 0'                       | '2:11' | '== to compare'
        'define y: 2x'                              | '2:12' | 'Write *'
        'define y: 2(x + 1)'                        | '2:11' | 'Write *'
        'define y: exp(x)(x + 1)'                   | '2:11' | 'Write *'
        'define y: Math.exp(x)'                     | '2:11' | 'write exp'
        'define y: Math.PI'                         | '2:11' | 'write pi'
        'define y: pow(x, 2)'                       | '2:11' | 'a**b'
        'def f = u -> 2 * u'                        | '2:9'  | 'closure'
        'parameters default: 1'                     | '2:12' | 'word of Groovy'
        "define y: 'x' * 2"                         | '2:11' | 'named('
        "define y: 1 + 'x'"                         | '2:15' | 'named('
        "def y = ['a', 'b'].sum()"                  | '2:10' | 'named('
        'def y = [1, 2] * 2'                        | '2:9'  | 'collect'
        'def y = [1, 2] + 2'                        | '2:9'  | 'collect'
        'def i = 1\nstate "x$j", initial: 0'        | '3:10' | "no variable 'j'"
        "['x'].each { s -> drift s: 1 }"            | '2:25' | 'drift((s): ...)'
        'def n = 1\nfor (i in 2..n) { }'            | '3:11' | 'is not empty'
        'int half = 3 / 2'                          | '2:12' | 'whole number'
        'def y = [1, 2][2]'                         | '2:16' | 'no item 2'
        'def y = [rate: 1].rat'                     | '2:19' | "Did you mean 'rate'"
        'def y = [a: 1, ("a"): 2]'                  | '2:16' | 'given twice'
        'def y = x in [1, 2]'                       | '2:9'  | 'no value while'
        'if (a > 1) { drift x: 1 }'                 | '2:5'  | 'condition ? a : b'
        'for (i in 1..N) { }'                       | '2:14' | 'no value while'
        'def y = a > 1 ? state("x", initial: 0) : 0'| '2:17' | 'whether or not'
        'def l = []\ndef y = a > 1 && (l << 1)'     | '3:19' | 'whether or not'
    }

    def 'a range of fractions points to linspace'() {
        expect:
        problems { onFold('sweep sigma: 0.1..0.5') }*.suggestion() == ['Write linspace(0.1, 0.5, n) for n values.']
    }

    def 'a variable cannot hide a name of the model from an experiment: #script'() {
        expect:
        problems { study(script) }.collect { it.cause().takeBefore(',') } == ["this variable hides the name 'a'"]

        where:
        script << [
            "model('m') { parameters a: 1 }; experiment('e') { def a = 2; model 'm' }",
            "experiment('e') { model 'm'; def a = 2 }; model('m') { parameters a: 1 }",
            "model('m') { parameters a: 1 }; [1, 2].each { a -> experiment(\"e\$a\") { model 'm' } }",
            "model('m') { parameters a: 1 }; experiment('e') { model 'm'; variant('v') { def a = 1 } }",
            "model('m') { }; experiment('e') { model 'm'; def a = 1; measure a: 2 }",
        ]
    }

    def 'nothing outside the language runs, even while parsing: #script'() {
        given:
        def marker = folder.resolve('marker')

        when:
        def found = problems { study(script.replace('MARKER', marker.toString().replace('\\', '/'))) }

        then:
        found.first().at().line() == 1
        found.first().cause().contains(words)
        !Files.exists(marker)

        where:
        script                                                                     | words
        "@groovy.transform.ASTTest({ new File('MARKER').text = 'x' }) def a = 1"   | 'annotations'
        "@Grab('a:b:1') def a = 1"                                                 | 'annotations'
        "new File('MARKER').text = 'x'"                                            | "'new'"
        "if (false) { 'touch MARKER'.execute() }"                                  | "'execute'"
        'def unused = { System.exit(1) }'                                          | "'exit'"
        "def a = ''.getClass()"                                                    | "'getClass'"
        "def a = ''.class"                                                         | "'class'"
        'def a = [].&size'                                                         | 'cannot use'
        'def a = []."${1}"()'                                                      | 'missing'
        "def a = 'MARKER' as File"                                                 | 'no types'
        "evaluate('1')"                                                            | "no statement 'evaluate'"
        'import java.io.File'                                                      | "'import'"
        'class A { }'                                                              | "'class'"
        'trait A { }'                                                              | 'define a type'
        'def f(u) { u }'                                                           | 'define a method'
        'def a = this'                                                             | "'this'"
        'try { } finally { }'                                                      | "'try'"
    }
}
