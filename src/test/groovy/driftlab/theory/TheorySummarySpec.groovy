package driftlab.theory

import static driftlab.theory.equilibrium.Equilibrium.Stability.*
import static driftlab.theory.diffusion.FellerClass.*

import spock.lang.Specification

class TheorySummarySpec extends Specification {
    def 'the congested fold model, in words'() {
        expect:
        Sde.fold(N: 100).point.analysis().lines().take(5) == [
            'Without noise, x = 0 is an equilibrium: unstable (rate 2).',
            'Without noise, x = 66.6667 is an equilibrium: stable (rate -2), and the mean initial state leads there.',
            'The boundary x = 0 is natural (paths never reach it) and does not attract. ' +
            'Close to it, the distance from it grows at the rate 1.5.',
            'The boundary x = 100 is entrance (paths can start there, but never reach it) and does not attract.',
            'x has a stationary law, with mean 64.2857 and variance 153.061.',
        ]
    }

    def 'noise empties the road at N = 175, though the noise-free model is congested'() {
        when:
        def analysis = Sde.fold(N: 175).point.analysis()

        then:
        analysis.equilibria()*.stability() == [UNSTABLE, STABLE]
        analysis.ends()*.attracts() == [true, false]
        analysis.law().empty
        analysis.notes() == ['There is no stationary law: x is attracted to its lower bound.']
    }

    def 'dx = (#drift) dt + (#noise) dW has ends #types'() {
        when:
        def ends = Sde.of(drift, noise, from: 0.5).point.analysis().ends()

        then:
        ends*.type() == types
        ends*.attracts() == attract

        where:
        drift         | noise               | types               | attract
        '0'           | '1'                 | [NATURAL, NATURAL]  | [false, false]
        '-x'          | '1'                 | [NATURAL, NATURAL]  | [false, false]
        'x'           | '1'                 | [NATURAL, NATURAL]  | [true, true]
        '-x**3'       | '1'                 | [ENTRANCE, ENTRANCE]| [false, false]
        'x * x'       | '1'                 | [ENTRANCE, EXIT]    | [false, true]
        '-x'          | 'sqrt(x)'           | [EXIT, NATURAL]     | [true, false]
        '0.49 - x'    | 'sqrt(x)'           | [REGULAR, NATURAL]  | [false, false]
        '0.5 - x'     | 'sqrt(x)'           | [ENTRANCE, NATURAL] | [false, false]
        '0'           | 'sqrt(x * (1 - x))' | [EXIT, EXIT]        | [true, true]
        '0'           | 'x * x'             | [NATURAL, ENTRANCE] | [true, false]
        '0'           | 'x**0.25'           | [REGULAR, NATURAL]  | [true, false]
        '-x * log(x)' | 'x'                 | [NATURAL, NATURAL]  | [false, false]
    }

    def 'dx = (#drift) dt has equilibria #places'() {
        when:
        def found = Sde.of(drift, '1', from: 0.5).point.analysis().equilibria()

        then:
        found.collect { it.states().x.round(10) } == places
        found*.stability() == stability

        where:
        drift                | places     | stability
        'x - x**3'           | [-1, 0, 1] | [STABLE, UNSTABLE, STABLE]
        '-x**3'              | [0]        | [STABLE]
        '(x - 2)**2 * (5-x)' | [2, 5]     | [HALF_STABLE, STABLE]
        'exp(-x * x)'        | []         | []
    }

    def 'several states give the equilibrium that is reached, judged by its eigenvalues'() {
        when:
        def analysis = Sde.system([[name: 'x', drift: 'y'], [name: 'y', drift: '2 - x - y', noise: 1]]).point.analysis()

        then:
        analysis.lines() == [
            'Without noise, x = 2, y = 0 is an equilibrium: stable (rate -0.5), ' +
            'and the mean initial state leads there.',
            'No stationary law is given: it needs a model with one state, or one degree of freedom after conservation.',
        ]
    }
}
