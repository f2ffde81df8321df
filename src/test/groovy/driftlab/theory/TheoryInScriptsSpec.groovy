package driftlab.theory

import static driftlab.theory.Sde.near

import driftlab.Lab
import spock.lang.Specification

/** The equations here are derived from scripts, so they take the shapes that users' equations take. */
class TheoryInScriptsSpec extends Specification {
    static final String BRIEFLY = 'paths 1; time until: 0.01, step: 0.01\n'

    def 'the fold model'() {
        when:
        def row = Lab.row(Lab.runFold(BRIEFLY + '''
            derive m: stationaryMean(n1), spread: stationaryVariance(q), flow: equilibrium(q)
            derive second: signChange(growthRate(n1), N, 1, 199, number: 2), both: signChanges(R0s - 1, N, 1, 199)
            derive half: stationaryMean(n1 < stationaryQuantile(n1, 0.5))'''))

        then:
        near(row.m, 64.28571429, 1e-9)
        near(row.spread, 2500 * 153.0612245, 1e-9)
        near(row.flow, 8000 / 3d, 1e-13)
        near(row.second, 169.905584690, 1e-11)
        row.both == 2
        near(row.half, 0.5, 1e-9)
    }

    def 'the fold model with both speeds as states'() {
        when:
        def row = Lab.row(Lab.run('''
            parameters c2: 3, N: 100.1
            state 'n1', initial: uniform(1, N), within: [0, infinity]
            state 'n2', initial: N - n1, within: [0, infinity]
            transition 'up', from: n1, to: n2, rate: n1
            transition 'down', from: n2, to: n1, rate: c2 * n1 * n2 / (200 - N)
            noise on: c2, intensity: 1''',
            BRIEFLY + 'derive m: stationaryMean(n2), late: expected(40, n2), rest: equilibrium(n2)'))
        double mean = 100.1 - StationarySpec.foldMoments(100.1, 1)[0]

        then:
        near(row.m, mean, 1e-9)
        near(row.late, mean, 1e-4)
        near(row.rest, 99.9 / 3d, 1e-13)
    }

    def 'Stratonovich noise moves the law but not the equilibrium'() {
        when: 'the Itô drift is 0.35 - x'
        def row = Lab.row(Lab.run('''
            state 'x', initial: 1, within: [0, infinity]
            drift x: 0.1 - x
            noise on: x, intensity: sqrt(x), calculus: 'stratonovich' ''',
            BRIEFLY + 'derive m: stationaryMean(x), soon: expected(2, x), rest: equilibrium(x)'))

        then:
        near(row.m, 0.35, 1e-9)
        near(row.soon, 0.35 + 0.65 * Math.exp(-2), 1e-4)
        near(row.rest, 0.1, 1e-13)
    }

    def 'an endemic steady state keeps the population that it started with'() {
        when:
        def row = Lab.row(Lab.run('''
            state 'S', initial: 999
            state 'I', initial: 1
            state 'R', initial: 0
            transition 'infect', from: S, to: I, rate: 0.5 * S * I / 1000
            transition 'heal', from: I, to: R, rate: 0.1 * I
            transition 'wane', from: R, to: S, rate: 0.001 * R''',
            BRIEFLY + 'derive ill: equilibrium(I), all: equilibrium(S + I + R), none: stationaryMean(I)'))

        then:
        near(row.ill, 800 / 101d, 1e-11)
        near(row.all, 1000, 1e-11)
        row.none.naN
    }

    def 'sampled paths agree with the equations under the rule #rule'() {
        when:
        def row = Lab.row(Lab.run("""
            state 'x', initial: uniform(0.2, 1), within: [0, infinity]
            drift x: cos(3 * t) - x * x
            noise on: x, intensity: 0.5 + x / 4
            boundary x: '$rule'""", '''
            paths 2000; time until: 2, step: 0.002
            measure sampled: last(x)
            derive exact: expected(2, x)'''))

        then:
        Lab.agrees(row.sampled, row.exact)

        where:
        rule << ['reflect', 'absorb']
    }

    def '#value sees a feature far narrower than its grid'() {
        expect:
        near(Lab.row(Lab.run("state 'x', initial: 0; drift x: -x; noise on: x, intensity: 1", "derive v: $value")).v,
                Math.exp(-0.09 / (2 * variance)) / Math.sqrt(2 * Math.PI * variance), 1e-4)

        where:
        value                                                                | variance
        'expected(1, x > 0.299 && x < 0.301) / 0.002'                        | (1 - Math.exp(-2)) / 2
        'expected(1, exp(-(x - 0.3)**2 / 2e-8)) / (1e-4 * sqrt(2 * pi))'     | (1 - Math.exp(-2)) / 2
        'stationaryMean(exp(-(x - 0.3)**2 / 2e-8)) / (1e-4 * sqrt(2 * pi))'  | 0.5
        'stationaryMean(tanh(1e5 * (x - 0.2999)) - tanh(1e5 * (x - 0.3001))) / 4e-4' | 0.5
    }

    def 'a narrow barrier counts in a mean time, and leaves an expectation missing'() {
        when:
        def row = Lab.row(Lab.run('''
            state 'x', initial: -0.5, within: [-1, 1]; boundary x: 'reflect'; noise on: x, intensity: sqrt(2)
            drift x: 8e6 * (x - 0.3) * exp(-(x - 0.3)**2 / 2e-6)''',
            'derive time: meanFirstTime(x >= 0.9), beyond: expected(0.5, x > 0.4)'))

        then: 'the double integral by the trapezoidal rule, on 19 million points'
        near(row.time, 5.3026062, 1e-6)
        row.beyond.isNaN()
    }

    def 'a scale at which squares overflow gives a missing value'() {
        expect:
        Lab.row(Lab.run("state 'x', initial: 1e160; drift x: -x; noise on: x, intensity: 1e160",
                'derive v: expected(1, x)')).v.isNaN()
    }

    def '#value finds a level inside a narrow bump'() {
        expect:
        near(Lab.row(Lab.run("""state 'x', initial: 0; drift x: -x; noise on: x, intensity: sqrt(2)
            define u: (x - 0.7) / 1e-4""", "derive v: $value")).v, exact as double, 1e-6)

        where: 'the density at 0.7 is 0.31225393, and over such a bump it is flat'
        value                                       | exact
        'stationaryMean(1 / (1 + u * u) > 0.5)'     | 0.31225393 * 2e-4
        'stationaryMean(1 - tanh(u)**2 > 0.5)'      | 0.31225393 * 2e-4 * Math.log(1 + Math.sqrt(2))
        'stationaryDensity(exp(-u * u), exp(-1))'   | 0.31225393 * 1e-4 * Math.E
        'stationaryQuantile(exp(-u * u), 0.999999)' | Math.exp(-(1e-6 / (2e-4 * 0.31225393))**2)
        'stationaryMean(sin(50 * x) > 0.99)'        | Math.acos(0.99) / Math.PI
    }

    def 'a mean time ends at a narrow bump'() {
        expect: 'the product of the distances to the two ends'
        near(Lab.row(Lab.run("state 'x', initial: 0; noise on: x, intensity: 1",
                'derive v: meanFirstTime(exp(-((x - 0.7) / 0.01)**2) > exp(-1) || x < -2)')).v, 0.69 * 2, 1e-6)
    }

    def '#value is missing under the drift #drift, since no grid resolves it'() {
        expect:
        Lab.row(Lab.run("state 'x', initial: 0; drift x: $drift; noise on: x, intensity: sqrt(2)",
                "derive v: $value")).v.isNaN()

        where:
        drift                                        | value
        '-x - 1e4 * (1 - tanh(1e4 * (x - 0.5))**2)'  | 'expected(30, x)'
        '-x - 1e6 / (1 + (1e6 * (x - 0.5))**8)'      | 'expected(30, x)'
        '-x'                                         | 'stationaryMean(sin(1e5 * x) > 0.99)'
    }
}
