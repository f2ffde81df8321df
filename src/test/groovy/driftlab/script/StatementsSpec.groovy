package driftlab.script

import static driftlab.script.Scripts.model
import static driftlab.script.Scripts.onFold
import static driftlab.script.Scripts.problems
import static driftlab.script.Scripts.study

import driftlab.experiment.Figure
import driftlab.expr.Call
import driftlab.expr.Form
import spock.lang.Specification

class StatementsSpec extends Specification {
    private static String shown(statements) {
        statements.join(' ').replaceAll(/,? ?at=script.groovy:\d+:\d+|\w+=/, '')
    }

    def 'a model takes #typed'() {
        expect:
        shown(model(typed).statements()) == declared

        where:
        typed                                          | declared
        'parameters σ: 1, lambda: 2 * σ'               | 'Parameter[σ, 1] Parameter[lambda, 2 * σ]'
        'def usual = [a: 1]; parameters usual'         | 'Parameter[a, 1]'
        'require a  <  1 // why'                       | 'Require[a < 1, a  <  1]'
        "warn a > 1, 'large'"                          | 'Warn[a > 1, large]'
        "state 'x', initial: a"                        | 'State[x, a, -infinity, infinity]'
        "transition 'r', from: 'x', size: 5, rate: k"  | 'Transition[r, [Change[x, -5]], k]'
        "transition 'r', change: [P: -2, Q: 1], rate: k" | 'Transition[r, [Change[P, -2], Change[Q, 1]], k]'
        "noise on: 'x', intensity: s, calculus: 'ito'" | 'Noise[x, s, null, false, null]'
        "correlate 'a', 'b', -0.5"                     | 'Correlate[a, b, -0.5]'
        "boundary x: 'absorb'"                         | 'Boundary[x, ABSORB]'
        'define m: max(a, b, c), n: min([a, 2])'       | 'Define[m, max(max(a, b), c)] Define[n, min(a, 2)]'
    }

    def 'an experiment takes #typed'() {
        expect:
        shown(onFold(typed).statements()) == declared

        where:
        typed                                      | declared
        'initial n1: N / 2'                        | 'Initial[n1, N / 2]'
        'paths 1e6; seed 7'                        | 'Paths[1000000] Seed[7]'
        'paths for: m, se: 0.01'                   | 'Precision[m, 0.01, false, 100000000]'
        'paths for: m, relativeSe: 0.1, most: 500' | 'Precision[m, 0.1, true, 500]'
        'time until: 2 * L; time step: 0.1'        | 'Time[2 * L, null] Time[null, 0.1]'
        "scheme 'heun'"                            | 'UseScheme[heun]'
        "sample 5, N: normal(9, 1), method: 'lhs'" | 'Sample[5, [Assign[N, normal(9, 1)]], 1, LHS]'
        'record n1, w: 2 * q, every: 0.5'          | 'Recording[[Recorded[n1, n1], Recorded[w, 2 * q]], 0.5, 0]'
        'overall worst: mean(d)'                   | 'Overall[worst, mean(d)]'
        'expect mean(m) > 1 &&\n    sd(m) < 2'     | 'Expect[mean(m) > 1 && sd(m) < 2, mean(m) > 1 && sd(m) < 2]'
        "expect d > 0, 'positive'"                 | 'Expect[d > 0, positive]'
        "variant('v') { define w: 1; set N: 3 }"   | 'Variant[v, [Define[w, 1], Assign[N, 3]]]'
    }

    def 'every form can be called, with each of its options'() {
        expect:
        Form.values().every { form ->
            int arity = form.usage().endsWith('()') ? 0 : form.usage().count(',') + 1
            def arguments = (0..<arity).collect { "a$it" } + form.options().collect { "$it: 1" }
            Call call = onFold("derive d: ${form.spelling()}(${arguments.join(', ')})").statements().first().value()
            call.form() == form && call.arguments().size() == arity &&
                    call.options().keySet() == form.options().toSet()
        }
    }

    def 'the options of a figure are sorted by what they hold'() {
        when:
        Figure figure = onFold("""output { figure('f', log: ['x', 'y'], range: [0, 2], legend: false, by: N) {
            paths y: n1, label: 'a', width: null } }""").statements().first()

        then:
        figure.options().toString() ==
                'Options[quantities={legend=0, by=N}, texts={log=[x, y]}, numbers={range=[0.0, 2.0]}]'
        shown(figure.layers()) == 'Layer[paths, Options[{n1}, {[a]}, {}]]'
    }

    def 'a model refuses #typed'() {
        expect:
        problems { model(typed) }*.toString().join().contains(words)

        where:
        typed                                               | words
        "stat 'x', initial: 1"                              | "no statement 'stat'\n  Did you mean 'state'"
        "state 'x', inital: 1"                              | "2:12: 'state' has no argument 'inital'\n  Did you mean"
        "state 'x'"                                         | "needs 'initial:'"
        'state x, initial: 1'                               | "Put it in quotes: 'x'"
        "state 'x y', initial: 1"                           | 'cannot be a name'
        "state 'pi', initial: 1"                            | 'a constant already'
        "state 'x', initial: 1, within: 0..1"               | 'a list of two bounds'
        "transition 'r', rate: 1"                           | 'moves no state'
        "transition 'r', from: x, to: x, rate: 1"           | 'to itself'
        "transition 'r', from: x, change: [y: 1], rate: 1"  | 'cannot be joined'
        "transition 'r', from: 2 * x, rate: 1"              | 'a name is needed'
        "noise on: x, calculus: 'stratonovitch'"            | "Did you mean 'stratonovich'"
        "noise 'none', on: x"                               | 'either named arguments'
        "boundary x: 'reflect'; boundary x: 'absorb'"       | 'already given'
        'parameters a: 1, a: 2'                             | "'a' is given twice"
        'parameters a: 1,5'                                 | 'needs a name'
        'drift()'                                           | 'at least one name'
        'sweep a: 1..2'                                     | 'It belongs in experiment'
        'define y: tnah(x)'                                 | "Did you mean 'tanh'"
        'define y: exp(x, 2)'                               | 'takes 1 argument, not 2'
        'define y: max(x)'                                  | 'maximum(e)'
        'define y: uniform(2, 1)'                           | 'the lower first'
    }

    def 'an experiment refuses #typed'() {
        expect:
        problems { onFold(typed) }*.toString().join().contains(words)

        where:
        typed                                          | words
        'sweep N: []'                                  | 'has no values'
        'sweep N: 5'                                   | 'use set'
        'sweep N: [1..3]'                              | 'outer square brackets'
        'sweep N: [0 / 0]'                             | 'not a number'
        'sweep N: 1..3, c1: [1, 2]'                    | "'N' has 3 values and 'c1' has 2"
        'sweep N: 1..3; sweep N: 4..5'                 | 'already given'
        'sweep N: logspace(-3, 2, 6)'                  | 'not their exponents'
        'sweep N: linspace(0, 1, 0.1)'                 | 'a whole number'
        'sample 0, N: uniform(1, 2)'                   | 'at least 1'
        "sample 3, N: uniform(1, 2), method: 'sobel'"  | "Did you mean 'sobol'"
        'paths 2.5'                                    | 'a whole number'
        'paths = 20'                                   | 'takes no ='
        'paths 10; paths for: m, se: 1'                | "'paths' is already given on line 2"
        'paths for: m'                                 | "either 'se:' or 'relativeSe:'"
        'seed 9007199254740993'                        | 'at most 9007199254740991'
        'for (i in 1..2) { set N: i }'                 | 'runs more than once'
        'time until: 1; time until: 2'                 | 'already given'
        "model 'fold'"                                 | 'already given'
        'measure m: maximum(q, form: 1)'               | "Did you mean 'from'"
        'measure m: at(q)'                             | 'Write: at(time, e)'
        'record q'                                     | "needs 'every:'"
        'record q, every: 0'                           | 'above 0'
        'record 2 * q, every: 1'                       | 'Give an expression a name'
        "variant('a') { }; variant('a') { }"           | "variant name 'a' is already given"
        "variant('a') { paths 3 }"                     | 'It belongs in experiment'
        "output { table 'path' }"                      | "Did you mean 'paths'"
        "output { figure('a') { }; figure('A') { } }"  | 'more than capitals'
        "output { figure('a') { line q } }"            | 'needs a name'
    }

    def 'a script refuses #typed'() {
        expect:
        problems { study(typed) }*.toString().join().contains(words)

        where:
        typed                                                   | words
        "model('a') { }; model('a') { }"                        | "model name 'a' is already given"
        "model('fold') { }; experiment('e') { model 'flod' }"   | "Did you mean 'fold'"
        "experiment('e') { }"                                   | 'names no model'
        "model 'a' { }"                                         | "model('name') { ... }"
        "model('a') { }; ['e', 'E'].each { experiment(it) { model 'a' } }" | 'more than capitals'
    }

    def "'#name' cannot name a result folder or a figure"() {
        expect:
        problems { study("model('m') { }; experiment('$name') { model 'm' }") }*.at()*.column() == [28]
        problems { onFold("output { figure('$name') { } }") }*.at()*.column() == [17]

        where:
        name << ['..', '../a', 'a/b', '/a', 'a\\\\b', 'C:a', '.a', 'a.', 'a ', '', 'a\\nb', 'nul', 'CON.x', 'a' * 200]
    }
}
