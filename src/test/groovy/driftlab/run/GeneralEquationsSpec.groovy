package driftlab.run

import static driftlab.Lab.agrees
import static driftlab.Lab.plan
import static driftlab.Lab.row
import static driftlab.Lab.run

import driftlab.source.BadInput
import spock.lang.Specification

class GeneralEquationsSpec extends Specification {
    static final List<String> SCHEMES = ['auto', 'euler', 'heun', 'milstein', 'splitting', 'bounded-euler', 'implicit']
    static final String BROWNIAN = "state 'X', initial: 0; noise on: X, intensity: 1"

    def 'dX = X dW in #calculus has the same mean under #scheme'() {
        expect:
        agrees(row(run(
                "state 'X', initial: 1; noise on: X, intensity: X, calculus: '$calculus'",
                "paths 20000; time until: 1, step: 0.005; scheme '$scheme'; measure x: last(X)")).x,
                calculus == 'ito' ? 1 : Math.exp(0.5))

        where:
        [calculus, scheme] << [['ito', 'stratonovich'], SCHEMES].combinations()
    }

    def 'each path follows #exact'() {
        when:
        def found = row(run(
                """state 'W1', initial: 0; state 'W2', initial: 0
                noise on: W1, intensity: 1, source: 'one'; noise on: W2, intensity: 1, source: 'two'
                $model""",
                "paths 200; time until: 1, step: 0.001; measure error: last(abs(X / ($exact) - 1))"))

        then:
        found.error.count() == 200
        found.error.max() < 1e-9

        where:
        model << [
            '''state 'X', within: [0, infinity], initial: 0.5; drift X: 1.01 * X
               noise on: X, intensity: 0.87 * X, source: 'one' ''',
            '''state 'X', within: [-1, 1], initial: 0.1; drift X: -(1 + 0.64 * X) * (1 - X**2)
               noise on: X, intensity: 0.8 * (1 - X**2), source: 'one' ''',
            '''state 'X', within: [0, infinity], initial: 1; drift X: -0.02 * X
               noise on: X, intensity: X, source: 'one'; noise on: X, intensity: 2 * X, source: 'two' ''',
        ]
        exact << [
            '0.5 * exp(0.63155 * t + 0.87 * W1)',
            'tanh(log(1.1 / 0.9) / 2 - t + 0.8 * W1)',
            'exp(-2.52 * t + W1 + 2 * W2)',
        ]
    }

    def 'a square-root noise touches 0 and needs no rule, at step #step'() {
        when:
        def found = row(run(
                "state 'X', within: [0, infinity], initial: 0.04; drift X: 0.04 - X; noise on: X, intensity: sqrt(X)",
                "paths 50000; time until: 2, step: $step; measure x: last(X), low: minimum(X), squared: last(X * X)"))

        then:
        found.result.failed() == 0
        found.low.min() == 0
        agrees(found.x, 0.04)
        step > 0.01 || agrees(found.squared, 0.04**2 + 0.02 * (1 - Math.exp(-4)))

        where:
        step << [0.01, 0.5]
    }

    def 'a fixed time between steps is hit exactly'() {
        expect:
        agrees(row(run(BROWNIAN, 'paths 20000; time until: 1, step: 1; measure squared: at(0.5, X * X)')).squared, 0.5)
    }

    def 'crossings between steps count, and the other paths are missing values'() {
        when:
        def results = run(BROWNIAN, '''paths 100000; time until: 1, step: 0.1
            measure hit: firstTime(X >= 1), happened: hit <= 1''')
        def found = row(results)

        then:
        agrees(found.happened, 0.3173)
        found.hit.count() == Math.round(found.happened.mean() * 100000)
        found.result.failed() == 0
        results.warnings().any { it.startsWith('hit is missing on') }
    }

    def 'records fall on clean decimal times'() {
        expect:
        row(run(BROWNIAN, 'paths 2; time until: 1, step: 0.1; record X, every: 0.1')).reader.times()*.toString() ==
                ['0.0', '0.1', '0.2', '0.3', '0.4', '0.5', '0.6', '0.7', '0.8', '0.9', '1.0']
    }

    def 'Milstein is refused where the noises do not commute'() {
        when:
        plan("$BROWNIAN; state 'Y', initial: 0; noise on: Y, intensity: X",
                "time until: 1; scheme 'milstein'; measure y: last(Y)")

        then:
        def bad = thrown(BadInput)
        bad.message.contains('do not commute')
    }

    def 'an equation that would cross a bound asks for a rule'() {
        when:
        plan('''state 'X', within: [0, infinity], initial: 1; drift X: 1 - X
                noise on: X, intensity: 1; noise on: X, intensity: -sqrt(X)''', 'time until: 1; measure x: last(X)')

        then:
        def bad = thrown(BadInput)
        bad.message.contains('the noise would carry X across its lower bound 0')
        bad.message.contains("boundary X: 'reflect'")
    }

    def 'births and deaths have the moments of the exact process'() {
        when:
        def found = row(run('''
                state 'X', within: [0, infinity], initial: 100
                transition 'birth', to: X, rate: 0.1 * X
                transition 'death', from: X, rate: 0.11 * X
                noise on: birth; noise on: death''',
                'paths 20000; time until: 50, step: 0.1; measure x: last(X), squared: last((X - 60.653)**2)'))

        then:
        agrees(found.x, 60.653)
        agrees(found.squared, 22.387**2)
    }
}
