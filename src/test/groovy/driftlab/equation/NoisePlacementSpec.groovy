package driftlab.equation

import static driftlab.Lab.agrees
import static driftlab.Lab.plan
import static driftlab.Lab.planFold
import static driftlab.Lab.row
import static driftlab.Lab.rows
import static driftlab.Lab.run
import static driftlab.analysis.NoiseStructure.*

import driftlab.kernel.Backend
import driftlab.engine.BlockPartition
import driftlab.engine.Simulator
import spock.lang.Specification

class NoisePlacementSpec extends Specification {
    static final String PLANE = "parameters a: 1, rho: 0; state 'x', initial: 0; state 'y', initial: 0"
    static final Map<String, Double> PLACE = [c1: 1d, c2: 3d, sigma: 0.7d, N: 120d, Nmax: 200d, n1: 30d]

    def 'in the fold model, "#line" gives the drift #drift and the noise #noise'() {
        when:
        def equation = planFold("$line; boundary n1: 'reflect'; derive one: 1").job().problems().first().equation()

        then:
        Math.abs(equation.drift()[0].evaluate(PLACE) - drift) < 1e-12
        noise.indices.every { Math.abs(equation.diffusion().row(0).get(it).evaluate(PLACE) - noise[it]) < 1e-12 }
        equation.sources().size() == noise.size()

        where: 'alpha n1 n2 is 33.75, and its slope in n1 is 0.75'
        line                                                       || drift                           | noise
        'seed 1'                                                   || 71.25                           | [0.7 * 33.75]
        'noise on: c1, intensity: 2'                               || 71.25                           | [-60]
        'noise on: n1, intensity: 2'                               || 71.25                           | [2]
        'noise on: speedUp; noise on: slowDown, intensity: 3'      || 71.25                           | [-(30**0.5), 3]
        "noise on: c2, intensity: sigma, calculus: 'stratonovich'" || 71.25 + 0.49 * 33.75 * 0.75 / 2 | [0.7 * 33.75]
        "noise on: speedUp, calculus: 'stratonovich'"              || 71.25 + 0.25                    | [-(30**0.5)]
        "noise 'none'"                                             || 71.25                           | []
    }

    def '"#lines" is #structure noise'() {
        expect:
        plan("$PLANE; $lines", 'derive one: 1').job().problems().first().dynamics().noise() == structure

        where:
        lines                                                                         | structure
        'drift x: y'                                                                  | NONE
        'noise on: x, intensity: a * t; noise on: y, intensity: 1'                    | ADDITIVE
        "noise on: x, intensity: y, source: 's'; noise on: y, intensity: x, source: 's'" | SCALAR
        'noise on: x, intensity: sin(x); noise on: y, intensity: y'                   | DIAGONAL
        'noise on: x, intensity: x; noise on: x, intensity: 2 * x'                    | COMMUTING
        'noise on: x, intensity: x; noise on: x, intensity: 1'                        | GENERAL
        'noise on: x, intensity: 1; noise on: y, intensity: x'                        | GENERAL
    }

    def 'correlated sources have their correlation, the extremes included'() {
        expect:
        rows(run("""$PLANE
            noise on: x, intensity: 2, source: 'p'; noise on: y, intensity: 1, source: 'q'; correlate 'p', 'q', rho""",
                '''sweep rho: [-1, -0.6, 0, 1]; paths 10000; time until: 1, step: 1
                measure xy: last(x * y), yy: last(y * y)'''))
                .every { agrees(it.xy, 2 * it.rho) && agrees(it.yy, 1) }
    }

    def 'a Stratonovich noise feels a correlated Itô noise on the state that it depends on'() {
        expect: 'the integral of W1 against W2 has the mean rho t / 2'
        agrees(row(run("""$PLANE
            noise on: x, intensity: 1, source: 'p'; noise on: y, intensity: x, source: 'q', calculus: 'stratonovich'
            correlate 'p', 'q', 0.8""", 'paths 20000; time until: 1, step: 0.1; measure end: last(y)')).end, 0.4)
    }

    def 'coloured noise starts stationary, and may enter in any way'() {
        when:
        def found = row(run("""$PLANE
            drift y: (a - 1)**2
            noise on: x, intensity: 1, correlationTime: 0.5; noise on: a, intensity: 3, correlationTime: 2""",
                'paths 20000; time until: 1, step: 0.01; measure xx: last(x * x), end: last(y)'))

        then:
        agrees(found.xx, 1 - 0.5 * (1 - Math.exp(-2)))
        agrees(found.end, 9 / 4)
    }

    def 'two colours of one source are correlated from the start'() {
        expect: 'their covariance is 1 / (tau + tau)'
        agrees(row(run("""$PLANE
            noise on: x, intensity: 1, correlationTime: 1, source: 's'
            noise on: y, intensity: 1, correlationTime: 3, source: 's'""",
                'paths 20000; time until: 0.001, step: 0.001; measure xy: last(x * y / t**2)')).xy, 0.25)
    }

    def 'a chain of 50 states runs on the vector kernel, keeps its total, and has Poisson means'() {
        given:
        def job = plan('''
            def x = (0..49).collect { i -> state "x$i", initial: i == 0 ? 100 : 0 }
            for (i in 0..48) {
                def hop = transition "hop$i", from: x[i], to: x[i + 1], rate: x[i]
                noise on: hop, intensity: 0.1
            }
            define total: x.sum()''', '''
            paths 16; time until: 2, step: 0.02; measure third: last(x2), leak: last(abs(total - 100))''').job()
        def block = new BlockPartition(job).next()

        when:
        def (vector, scalar) = Backend.values().collect { backend ->
            new Simulator(job, backend).run(block) { }.tallies().first()
        }

        then:
        job.problems().first().equation().conserved()*.dense(50)*.toList() == [[1d] * 50]
        agrees(vector.columns[0], 200 * Math.exp(-2))
        vector.columns[1].max() < 1e-12
        vector.values == scalar.values
    }
}
