package driftlab.theory

import static driftlab.theory.Sde.near
import static java.lang.Math.*

import org.apache.commons.math3.distribution.NormalDistribution
import spock.lang.Specification

class ExpectedSpec extends Specification {
    static double phi(double z) {
        new NormalDistribution().cumulativeProbability(z)
    }

    def 'the fold model before stationarity, at N = #n'() {
        given:
        def fold = Sde.fold(N: n)
        def (first, second, free) = ['x', 'x * x', "$Sde.FLOW >= 0.85 * N * 60"]
                .collect { fold.value("expected(uniform(25, 27), $it)") }

        expect: 'the table is itself good to about 0.1%'
        near(first, mean, 2e-3)
        near(sqrt(second - first * first), sd, 2e-3)
        near(free, probability, 2e-3)

        where:
        n  | mean   | sd    | probability
        50 | 1.137  | 1.285 | 0.9985
        52 | 2.168  | 2.082 | 0.9884
        55 | 4.617  | 3.469 | 0.9134
        60 | 10.468 | 5.533 | 0.5661
    }

    def 'the fold model from #from, beside a bound'() {
        given:
        def fold = Sde.fold([N: 100], from)
        def (first, second) = ['x', 'x * x'].collect { fold.value("expected($time, $it)") }

        expect:
        near(first, mean, 2e-3)
        near(sqrt(second - first * first), sd, 2e-3)

        where:
        from         | time | mean  | sd
        '100 - 1e-6' | 0.5  | 75.80 | 6.64
        '100'        | 0.5  | 75.80 | 6.64
        '1e-6'       | 10   | 14.80 | 21.60
    }

    def 'Brownian motion with #options: expected(#call) is #exact'() {
        expect:
        near(Sde.of(options, '0', '1').value("expected($call)"), exact as double, 1e-4)

        where:
        options                            | call                      | exact
        [:]                                | '0.5, x * x'              | 0.5
        [:]                                | '1, x > 1'                | phi(-1)
        [:]                                | '1, x > 4'                | phi(-4)
        [:]                                | '1e-8, abs(x)'            | sqrt(2e-8 / PI)
        [:]                                | 'integers(0, 3), x * x'   | 1.5
        [:]                                | 'uniform(0, 2), t * x**2' | 4 / 3
        [from: 'uniform(0, 3)']            | '0, x * x'                | 3
        [from: 'normal(uniform(0, 6), 2)'] | '1, x * x'                | 17
        [low: 0, rule: 'reflect']          | '1, x'                    | sqrt(2 / PI)
        [high: 1, rule: 'absorb']          | '1, x >= 1'               | 2 * phi(-1)
        [low: -20]                         | '1, x * x'                | 1
    }

    def 'dx = (#drift) dt + (#noise) dW from #from: expected(#call) is #exact'() {
        expect:
        near(Sde.of(drift, noise, from: from).value("expected($call)"), exact as double, 1e-4)

        where:
        drift              | noise            | from | call                 | exact
        '0'                | 'x'              | 1    | '1, x'               | 1
        '0'                | 'x'              | 1    | '4, x * x'           | exp(4)
        '0'                | 'x'              | 1    | '10, log(x)'         | -5
        '0'                | 'x'              | 0    | '1, cos(x)'          | 1
        '0.05 * x'         | '0.2 * x'        | 100  | '1, max(x - 100, 0)' | 10.450583572 * exp(0.05)
        '-x'               | '0.1 * x'        | 1    | '30, x'              | exp(-30)
        '0'                | 'sqrt(x)'        | 1    | '2, x == 0'          | exp(-1)
        '-0.01 * x'        | 'sqrt(0.21 * x)' | 100  | '50, x'              | 100 * exp(-0.5)
        '1 / x'            | '1'              | 1    | '2, x * x'           | 7
        '1 - x'            | 'x'              | -1   | '1, x'               | 1 - 2 / E
        '1000 - x'         | 'sqrt(2)'        | 0    | '30, x > 1001'       | phi(-1)
        '-x'               | 'sqrt(2)'        | 5    | '1e6, x**4'          | 3
        'x * (1 - x)'      | '1e-5 * x'       | 0.01 | '5, x'               | 1 / (1 + 99 * exp(-5))
        'x * (1 - x)'      | '0'              | 0.01 | '5, x'               | 1 / (1 + 99 * exp(-5))
        'sin(t) - x'       | '1'              | 0    | '20, x'              | (sin(20) - cos(20)) / 2
        't < 0.7 ? 3 : -1' | 't'              | 0    | '2, x * x'           | 0.64 + 8 / 3
        'x > 0 ? -1 : 1'   | '1'              | 0    | '50, x * x'          | 0.5
    }

    def 'a strict local martingale loses its mean'() {
        expect: 'the inverse of a Bessel process of dimension 3'
        near(Sde.of('0', 'x * x', from: 1).value('expected(1, x)'), 2 * phi(1) - 1, 1e-4)
    }

    def 'a square-root process that clings to zero keeps its mean'() {
        expect:
        near(Sde.of('0.001 - x', 'sqrt(x)', from: 0.001, low: 0).value('expected(4, x)'), 0.001, 1e-4)
    }

    def 'a path that starts where it is held stays there'() {
        expect:
        Sde.of('sqrt(x) - x', 'x', from: 0, low: 0).value('expected(1, x + t)') == 1
    }

    def 'a square-root process that touches zero has the Laplace transform of a noncentral chi-squared law'() {
        expect:
        near(Sde.of('0.04 - x', 'sqrt(x)', from: 0.04, low: 0).value('expected(1, exp(-x))'),
                exp(-0.08 / (3 * E - 1)) * (1.5 - 0.5 / E)**-0.08, 1e-4)
    }

    def 'dx = (#drift) dt + (#noise) dW with #options: expected(#call) is missing'() {
        expect:
        Sde.of(options, drift, noise).why("expected($call)").contains(note)

        where:
        drift   | noise     | options           | call               | note
        '0'     | '1'       | [low: -1]         | '1, x'             | 'no boundary rule'
        'x * x' | '1'       | [from: 1]         | '2, atan(x)'       | 'infinity'
        '0'     | '1'       | [:]               | '1, exp(x * x)'    | 'may be infinite'
        '0'     | '1'       | [from: 1]         | '1, log(x)'        | 'no finite value'
        '0'     | '1'       | [from: 1]         | '1, 1 / x'         | 'could not be solved'
        '0.1'   | 'sqrt(x)' | [from: 1, low: 0] | '1, 1 / x'         | 'may be infinite'
        '0'     | 'x * x'   | [from: 1]         | '1, x**3'          | 'may be infinite'
        '0'     | '1'       | [:]               | '-1, x'            | 'negative'
        '0'     | '1'       | [:]               | '1, uniform(0, 1)' | 'draw'
    }
}
