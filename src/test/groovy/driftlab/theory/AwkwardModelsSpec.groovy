package driftlab.theory

import static driftlab.theory.Sde.near
import static java.lang.Math.*

import spock.lang.Specification

class AwkwardModelsSpec extends Specification {
    def 'dx = (#drift) dt + dW with #options, at or beside a pole: #call is #exact'() {
        expect:
        near(Sde.of(options, drift, '1').value(call), exact as double, call.startsWith('expected') ? 1e-4 : 1e-6)

        where:
        drift              | options                         | call                        | exact
        '1 / x'            | [low: 0]                        | 'expected(1, x * x)'        | 3
        '1 / x'            | [low: 0, from: 1e-300]          | 'expected(1, x * x)'        | 3
        '1 / x'            | [from: 1e-45]                   | 'expected(1, x * x)'        | 3
        '0.5 / x'          | [low: 0]                        | 'expected(1, x * x)'        | 2
        '1 / (x - 2)'      | [high: 2, from: 2]              | 'expected(1, (x - 2)**2)'   | 3
        '1 / x'            | [low: 0]                        | 'meanFirstTime(x > 1)'      | 1 / 3
        '1 / x'            | [low: 0, from: 1e-300]          | 'meanFirstTime(x > 1)'      | 1 / 3
        '0.5 / x'          | [high: 0]                       | 'meanFirstTime(x < -1)'     | 1 / 2
        '1 / x - x'        | [low: 0]                        | 'stationaryMean(x * x)'     | 1.5
        '1 / x - x'        | [high: 0, from: -1e-300]        | 'stationaryMean(x * x)'     | 1.5
        '1 / tan(x) / 2'   | [low: 0, high: PI, from: 1e-6]  | 'expected(1, cos(x))'       | 1 / E
        '1 / tan(x) / 2'   | [low: 0, high: PI, from: PI]    | 'expected(1, cos(x))'       | -1 / E
        '1 / tan(x) / 2'   | [low: 0, high: PI, from: 1e-6]  | 'stationaryMean(cos(x)**2)' | 1 / 3
        '1 / (2 * tan(x))' | [from: 1]                       | 'stationaryMean(cos(x)**2)' | 1 / 3
        '-tan(x) / 2'      | [:]                             | 'stationaryMean(sin(x)**2)' | 1 / 3
    }

    def 'dx = (#drift) dt + (#noise) dW from #from: #call is missing'() {
        expect:
        Sde.of(drift, noise, from: from).why(call).contains(note)

        where:
        drift          | noise | from   | call                   | note
        '1 / x'        | '1'   | 0      | 'expected(1, x)'       | 'both sides'
        '1 / x'        | '1'   | 0      | 'meanFirstTime(x > 1)' | 'both sides'
        'x'            | 'x'   | 1e-300 | 'expected(1, x)'       | 'close to 0'
        'x'            | 'x'   | 1e-300 | 'meanFirstTime(x > 1)' | 'close to 0'
        'x'            | 'x'   | 1e-120 | 'expected(1, x)'       | 'close to 0'
        'cos(1e6 * t)' | '1'   | 0      | 'expected(1, x)'       | 'too often'
    }

    def 'the forcing #drift with noise #noise has moved the mean by #exact at time #time'() {
        expect:
        near(Sde.of(drift, noise).value("expected($time, x)"), exact as double, 2e-4)

        where:
        drift                           | noise     | time  | exact
        't >= 8 && t < 8.25 ? 4 : 0'    | '0.01'    | 10    | 1
        't >= 8 && t < 8.25 ? 4 : 0'    | '0.1'     | 100   | 1
        't >= 8 && t < 8.01 ? 100 : 0'  | 'sqrt(x)' | 8.5   | 1
        'exp(-((t - 8.3) / 0.001)**2)'  | '0.001'   | 10    | 0.001 * sqrt(PI)
        "sin(2 * $PI * t)**2"           | '3'       | 8     | 4
    }

    def 'a path that starts at a tiny value grows from it'() {
        expect:
        near(Sde.of('x', 'x', from: 1e-70).value('expected(1, x)'), 1e-70 * E, 1e-4)
    }

    def 'a path rests exactly on a jump of the drift'() {
        expect:
        Sde.of("x $test $place ? -1 : 1", '1', from: from).value('equilibrium(x)') == place

        where:
        [test, place, from] << [['>', '>='], [0d, 0.3d], [-1, 0, 1]].combinations()
    }

    def 'a symmetric law has the median 0'() {
        expect:
        Sde.of('-x', '1', from: 1).point.analysis().lines().any { it.contains(' 0 (50%)') }
    }
}
