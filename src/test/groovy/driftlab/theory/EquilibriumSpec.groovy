package driftlab.theory

import static driftlab.theory.Sde.near

import driftlab.Lab
import spock.lang.Specification

class EquilibriumSpec extends Specification {
    def 'the fold model rests at N - Nc (Nmax - N) / (Nmax - Nc) or at zero, for every N'() {
        given:
        def fold = Sde.fold([:])

        expect:
        ((1..199) + [49.999999, 50.000001, 199.999999]).each { n ->
            double exact = Math.max(0d, n - (200 - (n as double)) / 3)
            assert Math.abs(fold.at(N: n).value('equilibrium(x)') - exact) <= 1e-12
        }
        fold.at(N: 50).value('equilibrium(x)') == 0
        fold.at(N: 1).value("equilibrium($Sde.FLOW)") == 60
    }

    def 'dx = (#drift) dt from #from rests at #rest'() {
        expect:
        near(Sde.of(drift, '1', from: from).value('equilibrium(x)'), rest, 1e-12)

        where:
        drift                               | from                             | rest
        'x - x**3'                          | 1e-9                             | 1
        'x - x**3'                          | 'uniform(-3, 2)'                 | -1
        'x - x**3'                          | 0                                | 0
        '-x**3'                             | 5                                | 0
        '-(x * x - 2.2 * x + 1.21)'         | 3                                | 1.1
        '-(x**3 - 3 * x * x + 3 * x - 1)'   | 3                                | 1
        '(x - 1) * (x - 1.0001) * (5 - x)'  | 0                                | 1
        'sin(x)'                            | 100                              | 31 * Math.PI
        '1e9 - x'                           | 0                                | 1e9
        '1e-9 - x'                          | 1                                | 1e-9
        'max(0, 2 - x)'                     | 0                                | 2
        'x > 1 ? -1 : 2'                    | 0                                | 1
        '0'                                 | 'exp(normal(0, 1))'              | Math.exp(0.5)
        '0'                                 | 'max(0, normal(0, 1))'           | 1 / Math.sqrt(2 * Math.PI)
        '0'                                 | 'uniform(0, integers(1, 3))**2'  | 14d / 9
    }

    def 'dx = (#drift) dt has no steady state: #note'() {
        expect:
        Sde.of(drift, '1', from: 1, low: low).why('equilibrium(x)').contains(note)

        where:
        drift               | low         | note
        'x * x'             | '-infinity' | 'without limit'
        'exp(-x)'           | '-infinity' | 'without limit'
        '-1 / x'            | '-infinity' | 'no finite value'
        'sin(t) - x'        | '-infinity' | 'time'
        'normal(0, 1) - x'  | '-infinity' | 'draw'
        '-1'                | 0           | 'leaves the domain'
    }

    def 'a rule stops the path on its bound'() {
        expect:
        Sde.of('-1', '1', from: 1, low: 0.5, rule: 'reflect').value('equilibrium(x)') == 0.5
        Sde.of('1 - x', '1', from: 0, low: 0, rule: 'absorb').value('equilibrium(x)') == 0
    }

    def 'two states with a fixed sum are one'() {
        given:
        def flow = '(3 / 150 * a * b - a)'
        def both = Sde.system([[name: 'a', drift: flow, from: 'uniform(1, N)', low: 0],
            [name: 'b', drift: "-$flow", from: 'N - uniform(1, N)', low: 0]], [[1d, 1d]])

        expect:
        near(both.at(N: 80).value('equilibrium(a)'), 30, 1e-12)
        near(both.at(N: 50).value('equilibrium(b)'), 50, 1e-12)
    }

    def '#system settles'() {
        expect:
        near(of(drifts, from).value("equilibrium($e)"), rest, 1e-11)

        where:
        system                | drifts                                      | from         | e       | rest
        'a damped oscillator' | ['y', '2 - x - 0.1 * y']                    | [0, 0]       | 'x + y' | 2
        'a spiral into zero'  | ['y', '-x - y']                             | [1, 0]       | 'x'     | 0
        'a stiff pair'        | ['1e6 * (y - x)', '1e-3 * (3 - x)']         | [0, 1]       | 'y'     | 3
        'predator and prey'   | ['x * (1 - x / 10 - y)', 'y * (x - 1)']     | [5, 1e-30]   | 'y'     | 0.9
        'prey alone'          | ['x * (1 - x / 10 - y)', 'y * (x - 1)']     | [5, 0]       | 'x'     | 10
        'an algebraic decay'  | ['-x * x', '1 + x - y']                     | [1, 0]       | 'y'     | 1
        'a slow spiral'       | ['y', '1 - x - 0.01 * y']                   | [0, 0]       | 'x'     | 1
        'a tame Lorenz flow'  | ['10*(y-x)', 'x*(10-z)-y', 'x*y-8/3*z']     | [1, 1, 1]    | 'x * y' | 24
        'a chain'             | ['-x', 'x - 2 * y', '2 * y']                | [7, 0, 0]    | 'z'     | 7
    }

    def 'an epidemic ends at the root of its final-size relation'() {
        when:
        double s = of(['-2 * x * y', '2 * x * y - y', 'y'], [0.99, 0.01, 0]).value('equilibrium(x)')

        then:
        s < 0.5
        near(Math.log(s / 0.99d), -2 * (1 - s), 1e-11)
    }

    def 'a long chain fills up from nothing'() {
        given:
        def chain = Sde.system((0..19).collect { [name: 'x' + it, drift: it ? "1.1 * x${it - 1} - x$it" : '1 - x0'] })

        expect:
        near(chain.value('equilibrium(x19)'), 1.1d**19, 1e-12)
    }

    def 'a rule holds one of several states on its bound'() {
        expect:
        near(Sde.system([[name: 'x', drift: '-1 - y', from: 3, low: 1, rule: 'truncate'],
            [name: 'y', drift: '2 * x - y']]).value('equilibrium(y)'), 2, 1e-11)
    }

    def '#system comes to rest at #rest'() {
        expect:
        Math.abs(of(drifts, [2, 1]).value('equilibrium(x)') - rest) < 1e-9

        where:
        system                   | drifts                                          | rest
        'a very slow spiral'     | ['y', '1 - x - y / 10000']                      | 1
        'a pendulum'             | ['y / 4', '0.1 - sin(x) - y / 1000']            | Math.asin(0.1)
        'prey that are limited'  | ['x * (1 - x / 5000) - x * y', 'x * y - y']     | 1
        'an algebraic approach'  | ['-x * y', 'x - y']                             | 0
    }

    def 'chaos is not called a cycle'() {
        expect:
        of(['10 * (y - x)', 'x * (28 - z) - y', 'x * y - 8 * z / 3'], [1, 1, 1]).why('equilibrium(x)')
                .contains('still moving')
    }

    def 'the three-speeds example has its equilibrium at every density'() {
        when: 'the fast lane fills up to c1 / (c2 alpha) vehicles, and then the middle one does'
        def found = Lab.rows(Lab.run(new File('dsl-examples/three-speeds.groovy')
                .text.find(/(?s)\{(.*?)\n\}/) { it[1] },
                'sweep N: (5..150).step(5); derive q0: equilibrium(middle)'))

        then:
        found.findAll { !(Math.abs(it.q0 - Math.max(0, Math.min((200 - it.N) / 3, it.N - (200 - it.N) / 3))) < 1e-6) }
                .collect { [it.N, it.q0] } == []
    }

    def '#system never settles'() {
        expect:
        of(drifts, [2, 1]).why('equilibrium(x)').contains(note)

        where:
        system            | drifts                          | note
        'a limit cycle'   | ['y', '(1 - x * x) * y - x']    | 'runs round a cycle'
        'a centre'        | ['x - x * y', 'x * y - y']      | 'runs round a cycle'
        'a faint cycle'   | ['y', '(1 - x * x) * y / 1000 - x'] | 'runs round a cycle'
        'a blow-up'       | ['x * y', 'x * y']              | 'without limit'
        'steady growth'   | ['y', '1 - y']                  | 'without limit'
    }

    private static Sde of(List<String> drifts, List from) {
        Sde.system(drifts.withIndex().collect { drift, i -> [name: 'xyz'[i], drift: drift, from: from[i]] })
    }
}
