package driftlab.experiment

import driftlab.Lab
import driftlab.source.BadInput
import spock.lang.Specification

class RefusalsSpec extends Specification {
    static final String MODEL = '''parameters a: 1, b: 2, unused: 0; require a < 50, 'a is small'
        state 'x', within: [0, 10], initial: a; transition 'decay', from: x, rate: a * b * x'''
    static final String THREE = "['p', 'q', 'r'].each { noise on: x, intensity: x * (10 - x), source: it }"

    def '"#line" is refused on its own line, naming #cause'() {
        when:
        Lab.plan(MODEL, "measure m: last(x); variant('v') { }\n${line.contains('time ') ? '' : 'time until: 5;'} $line")

        then:
        def bad = thrown(BadInput)
        bad.message.contains(cause)
        bad.problems().first().at().line() == (onModel ?: 8)
        bad.problems().every { it.suggestion() }

        where:
        line                                                | cause                                    | onModel
        'sweep a: [1, 60]'                                  | 'at point 1 (a = 60) of variant \'v\': a is small' | 2
        'sweep a: [1, 20]'                                  | 'initial value of x is 20 at point 1'    | 3
        'initial x: normal(5, 2)'                           | 'initial value of x can be'              | 0
        'initial x: uniform(3, a)'                          | 'uniform(3, 1) is no distribution'       | 0
        'initial x: x + 1'                                  | 'circular definition: x -> x'            | 3
        'sweep aa: [1]'                                     | "Did you mean 'a'?"                      | 0
        'sweep x: [1]'                                      | "'x' is not a parameter"                 | 0
        'sweep a: [1]; set a: 2'                            | 'both set and varied'                    | 0
        'sweep a: [1]; sample 2, a: uniform(1, 2)'          | 'varied twice'                           | 0
        'sample 3, a: uniform(0, 1), where: a > 2'          | 'none of 100000 draws met'               | 0
        'sample 3, a: uniform(0, b); sweep b: [1]'          | 'which a later line varies'              | 0
        'sweep a: 1..2000; sweep b: 1..2000'                | 'limit of 1,000,000 points'              | 0
        'set a: b, b: a'                                    | 'circular definition'                    | 0
        'define p: q + 1, q: 2 * p'                         | 'p -> q -> p'                            | 0
        'derive p: q, q: p'                                 | 'circular definition'                    | 0
        'set b: x'                                          | 'changes over time'                      | 0
        'set b: sqrt(-a)'                                   | "'b' is not a number"                    | 0
        'define a: 3'                                       | 'already declared'                       | 0
        'time until: 5, step: 0.1 - a'                      | 'the step is -0.9'                       | 0
        'time until: 5, step: 3; noise on: a, intensity: 1, correlationTime: 2' | 'longer than the correlation' | 0
        'time until: a - 1'                                 | 'the end time is 0'                      | 0
        'measure late: at(6, x)'                            | 'the time in at() is 6'                  | 0
        'measure late: at(uniform(4, 6), x)'                | 'the time in at() can be 6'              | 0
        'measure n: maximum(x, from: 3, until: 2)'          | 'between from: and until: is -1'         | 0
        'measure n: at(x, x)'                               | 'must be known before a path starts'     | 0
        'measure n: x'                                      | 'uses the state x'                       | 0
        'measure n: last(x) + t'                            | 'changes over time'                      | 0
        'measure n: last(maximum(x))'                       | 'not known while a path runs'            | 0
        'measure n: m - mean(m)'                            | 'not known while a path runs'            | 0
        'measure n: last(decay)'                            | 'is a transition'                        | 0
        'measure m: last(x)'                                | 'already names the result'               | 0
        'measure paths_: last(y)'                           | "unknown name 'y'"                       | 0
        'derive d: m'                                       | 'a value for each path'                  | 0
        'derive m_mean: 1'                                  | 'two columns'                            | 0
        'derive d: quantile(m, 95)'                         | "probability is 95"                      | 0
        'derive d: growthRate(a)'                           | "'a' is not a state"                     | 0
        'overall o: mean(m)'                                | 'a value for each path'                  | 0
        'noise on: a, intensity: 1; noise on: b, intensity: 1' | 'not affine in their noises'          | 0
        'noise on: unused, intensity: 1'                    | 'would do nothing'                       | 0
        'noise on: decy'                                    | "Did you mean 'decay'?"                  | 0
        'noise on: x, intensity: 1'                         | 'across its lower bound 0'               | 3
        'noise on: a, intensity: 1, correlationTime: -b'    | 'correlation time is -2'                 | 0
        "noise on: x, intensity: x > 1, calculus: 'stratonovich'" | 'may not jump'                     | 0
        "$THREE; correlate 'p', 'q', b"                     | 'the correlation is 2'                   | 0
        "$THREE; correlate 'p', 'z', 0.1"                   | "no noise line has source: 'z'"          | 0
        "$THREE; correlate 'p', 'q', 0.9; correlate 'q', 'r', 0.9" | 'not positive semi-definite'      | 0
        "$THREE; scheme 'sra1'"                             | 'needs additive noise'                   | 0
        "scheme 'eular'"                                    | "Did you mean 'euler'?"                  | 0
        'record x, every: 1e-9'                             | 'recorded values'                        | 0
    }

    def 'white noise on a parameter that the drift is not affine in points to correlationTime'() {
        when:
        Lab.plan("parameters a: 1; state 'x', initial: 0; drift x: $drift; noise on: a, intensity: 1", 'derive one: 1')

        then:
        def bad = thrown(BadInput)
        bad.message.contains("not affine in 'a'")
        bad.message.contains('correlationTime')

        where:
        drift << ['a * a', 'x / a', 'abs(a)', 'a > 1 ? x : 0', 'floor(a) + a', 'exp(a * x)']
    }

    def 'independent mistakes are all reported'() {
        when:
        Lab.plan(MODEL, 'time until: 1; measure one: last(y); derive two: mean(z); noise on: w, intensity: 1')

        then:
        def bad = thrown(BadInput)
        bad.problems().size() == 3
    }

    def 'a warn line names its first point and counts the rest'() {
        expect:
        Lab.plan(MODEL, "sweep a: 1..5; warn a > 2, 'too fast'; derive one: 1").warnings() ==
                ['too fast: at 3 points, first at point 2 (a = 3)']
    }
}
