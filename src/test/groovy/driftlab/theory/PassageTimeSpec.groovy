package driftlab.theory

import static driftlab.theory.Sde.near

import spock.lang.Specification

class PassageTimeSpec extends Specification {
    def 'the fold model takes the known time from 10 to 60'() {
        given:
        def fold = Sde.fold([N: 100], '10')

        expect:
        near(fold.value('meanFirstTime(x >= 60)'), 1.934776, 1e-6)
        near(fold.value("meanFirstTime($Sde.FLOW < 3000)"), 1.934776, 1e-6)
    }

    def 'dx = (#drift) dt + (#noise) dW with #options meets #condition after #exact'() {
        expect:
        near(Sde.of(options, drift, noise).value("meanFirstTime($condition)"), exact as double, 1e-6)

        where:
        drift         | noise        | options                     | condition         | exact
        '0'           | '1'          | [:]                         | 'x < -1 || x > 3' | 3
        '0'           | '1'          | [from: 'uniform(-2, 2)']    | 'abs(x) >= 1'     | 1 / 3
        '0'           | '1'          | [from: 5]                   | 'x > 1'           | 0
        '0'           | '1'          | [low: 0, rule: 'reflect']   | 'x >= 2'          | 4
        '2'           | '1'          | [:]                         | 'x == 3'          | 1.5
        '2'           | '1e-5'       | [:]                         | 'x > 3'           | 1.5
        '-1'          | '1'          | [low: 0, rule: 'reflect']   | 'x > 10'          | (Math.exp(20) - 21) / 2
        '-1'          | '3'          | [from: 'normal(0, 1)']      | 'x < 0'           | 1 / Math.sqrt(2 * Math.PI)
        'x>0 ? -1:1'  | '1'          | [from: 'integers(-2, 2)']   | 'x == 0'          | 1.2
        'x'           | 'x'          | [from: 1e-30]               | 'x > 1'           | 60 * Math.log(10)
        'x'           | 'x'          | [from: 'uniform(0, 1)']     | 'x > 1'           | 2
        '1 / x'       | '1'          | [low: 0]                    | 'x > 3'           | 3
        '0.01'        | 'sqrt(x)'    | [low: 0]                    | 'x > 1'           | 100
        '0'           | 'sqrt(x-x*x)'| [from: 0.5]                 | 'x * (1-x) <= 0'  | 2 * Math.log(2)
        '-x'          | '0'          | [from: 'uniform(1, 2)']     | 'x < 1'           | 2 * Math.log(2) - 1
        '1'           | '2 + sin(x)' | [:]                         | 'x > 2'           | 2
        '-sqrt(x)'    | '0'          | [low: 0, from: 1]           | 'x <= 0'          | 2
        'x * (1 - x)' | '1e-6 * x'   | [from: 0.1]                 | 'x > 0.9'         | Math.log(81)
    }

    def 'dx = (#drift) dt + (#noise) dW with #options has no mean time to #condition'() {
        expect:
        Sde.of([from: 1] + options, drift, noise).why("meanFirstTime($condition)").contains(note)

        where:
        drift   | noise   | options                           | condition | note
        '0'     | '1'     | [:]                               | 'x > 2'   | 'though every path'
        '-1'    | '1'     | [:]                               | 'x > 2'   | 'never meet'
        '-x'    | 'x'     | [:]                               | 'x <= 0'  | 'never meet'
        '-x'    | '0'     | [:]                               | 'x <= 0'  | 'never meet'
        'x'     | 'x'     | [from: 0]                         | 'x > 2'   | 'never meet'
        '1'     | '1'     | [low: 0, rule: 'absorb']          | 'x > 2'   | 'never meet'
        '1'     | '1'     | [low: 0]                          | 'x > 2'   | 'no boundary rule'
        '-x'    | '0.01'  | [:]                               | 'x > 2'   | 'too long'
        'x * x' | 'x * x' | [low: 0, from: 'uniform(0, 1)']   | 'x > 2'   | 'initial values'
        '-x'    | '1'     | [:]                               | 'x > t'   | 'time'
    }
}
