package driftlab.scheme

import static driftlab.Lab.agrees
import static driftlab.Lab.row
import static driftlab.Lab.run

import spock.lang.Specification

/** Heston's model far beyond Feller's condition: case I of Andersen (2008), whose variance is mostly near 0. */
class SquareRootSpec extends Specification {
    static final String HESTON = '''state 'S', within: [0, infinity], initial: 100
        state 'V', within: [0, infinity], initial: 0.04; drift V: 0.5 * (0.04 - V)
        noise on: S, intensity: sqrt(V) * S, source: 'w'; noise on: V, intensity: sqrt(V), source: 'z'
        correlate 'w', 'z', -0.9'''

    def 'a call out of the money has its Fourier price at the step #step'() {
        expect:
        agrees(row(run(HESTON, "paths 100000; time until: 1, step: $step; measure m: last(max(S - 110, 0))")).m, 0.2890)

        where:
        step << [0.01, 0.05]
    }

    def 'one long step has the exact mean and variance of the square-root process'() {
        given:
        double e = Math.exp(-3)

        when:
        def found = row(run("state 'V', within: [0, infinity], initial: 1; drift V: 3 * (0.2 - V); " +
                'noise on: V, intensity: 2 * sqrt(V)',
                "paths 200000; time until: 1, step: 1; measure m: last(V), square: last((V - ${0.2 + 0.8 * e})**2)"))

        then:
        agrees(found.m, 0.2 + 0.8 * e)
        agrees(found.square, 4 / 3 * e * (1 - e) + 0.2 * 4 / 6 * (1 - e)**2)
    }

    def 'a state that shares all the noise of a square-root state follows it near the bound'() {
        when: 'y is V less its drift, which is 0.02 t'
        def found = row(run('''state 'V', within: [0, infinity], initial: 0.01; state 'y', initial: 0.01
            drift V: 0.02; [V, y].each { noise on: it, intensity: sqrt(V), source: 'z' }''',
                'paths 2000; time until: 1, step: 0.05; measure gap: last(abs(V - y - 0.02))'))

        then:
        found.gap.max() < 1e-12
    }
}
