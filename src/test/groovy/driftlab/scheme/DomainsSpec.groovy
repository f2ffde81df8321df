package driftlab.scheme

import static driftlab.Lab.agrees
import static driftlab.Lab.plan
import static driftlab.Lab.row
import static driftlab.Lab.rows
import static driftlab.Lab.run
import static driftlab.analysis.BoundaryClass.*

import driftlab.analysis.BoundaryClasses
import driftlab.array.Place
import driftlab.expr.Call
import driftlab.expr.Exprs
import driftlab.expr.Form
import org.apache.commons.math3.special.Erf
import spock.lang.Specification

class DomainsSpec extends Specification {
    static final String HALF_LINE = "state 'x', within: [0, infinity], initial: 0.5"
    static final String INTERVAL = "state 'x', within: [0, 1], initial: 0.5"

    def 'drift #drift with noise #noise has edges #low and #high, so auto takes #scheme'() {
        when:
        def problem = plan("$state; drift x: $drift; noise on: x, intensity: $noise; boundary x: 'reflect'",
                'time until: 1; measure end: last(x)').job().problems().first()

        then:
        problem.dynamics().boundaries() == [new BoundaryClasses(low, high)]
        problem.scheme().name() == scheme

        where:
        state     | drift             | noise               || low       | high    | scheme
        HALF_LINE | '1 - x'           | 'x'                 || SMOOTH    | NONE    | 'splitting'
        HALF_LINE | '-x * log(x)'     | 'x'                 || SMOOTH    | NONE    | 'splitting'
        HALF_LINE | 'x'               | 'x**0.8'            || ROOT      | NONE    | 'bounded-euler'
        HALF_LINE | '-sqrt(x)'        | 'x'                 || ROOT      | NONE    | 'bounded-euler'
        HALF_LINE | '1 / x'           | '1'                 || REPELLING | NONE    | 'bounded-euler'
        HALF_LINE | '0.2 / x'         | '1'                 || POLE      | NONE    | 'bounded-euler'
        HALF_LINE | 'cos(5 * t)'      | 'x'                 || CROSSED   | NONE    | 'reflected-euler'
        INTERVAL  | '0.5 - x'         | 'sin(pi * x)'       || SMOOTH    | SMOOTH  | 'splitting'
        INTERVAL  | '0.5 - x'         | 'sqrt(x * (1 - x))' || ROOT      | ROOT    | 'bounded-euler'
        INTERVAL  | 'x * (1 - x)'     | 'x'                 || SMOOTH    | CROSSED | 'bounded-euler'
    }

    def '#name stays inside at any step, and has its stationary mean at a fine one'() {
        when:
        def found = rows(run("parameters h: 1; $state; drift x: $drift; noise on: x, intensity: $noise", """
            sweep h: [0.01, 0.7, 5]; paths 2000; time until: 10, step: h
            measure low: minimum(x), high: maximum(x), end: last($moment)"""))

        then:
        found.every { it.result.failed() == 0 && it.low.min() >= bounds[0] && it.high.max() <= bounds[1] }
        agrees(found[0].end, mean)

        where:
        name           | bounds     | drift             | noise               | moment   | mean
        'Gompertz'     | [0, 1e300] | '-x * log(x)'     | 'x'                 | 'log(x)' | -0.5
        'Jacobi'       | [0, 1]     | '0.3 - x'         | 'sqrt(x * (1 - x))' | 'x'      | 0.3
        'a sine noise' | [0, 1]     | '0.3 - x'         | 'sin(pi * x) / 3'   | 'x'      | 0.3
        'radial OU'    | [0, 1e300] | '1 / x - x'       | '1'                 | 'x**2'   | 1.5
        'a ceiling'    | [-1e300, 2] | '1 - x'          | '(2 - x) / 2'       | 'x'      | 1
        'a far range'  | [0.1, 0.7] | '0.3 - x'         | '(x - 0.1) * (0.7 - x) * 3' | 'x' | 0.3

        state = "state 'x', within: [${bounds.join(', ').replace('1E+300', 'infinity')}], initial: 0.5"
    }

    def 'a Bessel process may start on its singular bound'() {
        expect:
        agrees(row(run("state 'r', within: [0, infinity], initial: 0; drift r: 1 / r; noise on: r, intensity: 1",
                'paths 5000; time until: 1, step: 0.002; measure squared: last(r * r)')).squared, 3)
    }

    def 'reflected Brownian motion is |W|, and each use of the rule is counted'() {
        when:
        def results = run(
                "state 'x', within: [0, infinity], initial: 0; noise on: x, intensity: 1; boundary x: 'reflect'",
                'paths 20000; time until: 1, step: 1; measure end: last(x)')
        def found = row(results)

        then:
        agrees(found.end, Math.sqrt(2 / Math.PI))
        Math.abs(found.result.ruleUses().x - 10000) < 4 * Math.sqrt(5000)
        results.notes().any { it.startsWith("The rule 'reflect' on x acted") }
    }

    def 'a step far wider than an interval is folded back evenly'() {
        expect:
        agrees(row(run("$INTERVAL; noise on: x, intensity: 30; boundary x: 'reflect'",
                'paths 20000; time until: 1, step: 1; measure squared: last(x * x)')).squared, 1 / 3)
    }

    def 'truncation puts a path on the bound'() {
        expect:
        agrees(row(run("state 'x', within: [0, 9], initial: 0; noise on: x, intensity: 1; boundary x: 'truncate'",
                'paths 20000; time until: 1, step: 1; measure end: last(x)')).end, 1 / Math.sqrt(2 * Math.PI))
    }

    def 'absorption holds for good, and counts the paths that touch the bound between steps'() {
        when:
        def found = row(run("$HALF_LINE; noise on: x, intensity: 1; boundary x: 'absorb'",
                'paths 40000; time until: 1, step: 0.25; measure gone: last(x == 0), end: last(x)'))

        then:
        agrees(found.gone, Erf.erfc(0.5 / Math.sqrt(2)))
        agrees(found.end, 0.5)
        found.result.ruleUses().x == Math.round(found.gone.mean() * 40000)
    }

    def 'the fold model written with both states has the same law, and keeps its total'() {
        when:
        def found = row(run('''
            parameters c2: 3
            state 'n1', within: [0, 100], initial: uniform(1, 100); state 'n2', within: [0, 100], initial: 100 - n1
            drift n1: n1 * (c2 * n2 / 100 - 1), n2: n1 - c2 * n1 * n2 / 100
            noise on: c2, intensity: 1''', '''
            paths 2000; time until: 10, step: 0.02
            measure slow: last(n1), squared: last((n1 - 64.28571429)**2), leak: maximum(abs(n1 + n2 - 100))'''))

        then:
        agrees(found.slow, 64.28571429)
        agrees(found.squared, 153.0612245)
        found.leak.max() < 1e-12
    }

    def 'an enzyme keeps both of its totals under the rule #rule'() {
        when:
        def found = row(run("""
            ['E', 'S', 'C', 'P'].each { name ->
                state name, within: [0, infinity], initial: [E: 5, S: 20, C: 0, P: 0][name]
                boundary((name): '$rule')
            }
            transition 'bind', change: [E: -1, S: -1, C: 1], rate: 0.2 * E * S
            transition 'release', change: [E: 1, S: 1, C: -1], rate: C
            transition 'make', change: [E: 1, C: -1, P: 1], rate: C
            noise on: bind; noise on: release; noise on: make""", '''
            paths 300; time until: 10, step: 0.01
            measure leak: maximum(abs(E + C - 5) + abs(S + C + P - 20))
            measure low: minimum(min(E, S, C, P)), made: last(P)'''))

        then:
        found.result.failed() == 0
        found.result.ruleUses().values().sum() > 0
        found.leak.max() < 1e-12
        found.low.min() >= 0
        found.made.mean() > 10

        where:
        rule << ['reflect', 'truncate']
    }

    def 'a rule takes what it needs from the neighbours in a chain, and leaves states far from it alone'() {
        when:
        def found = row(run("""
            def x = (0..5).collect { i -> state "x\$i", within: [0, infinity], initial: [400, 400, 0, 0, 0, 0][i] }
            for (i in 0..4) {
                noise on: transition("hop\$i", from: x[i], to: x[i + 1], rate: i == 1 ? x[i] / 1000 : x[i])
                boundary "x\${i + 1}": '$rule'
            }""", 'paths 4000; time until: 1, step: 0.01; measure first: last(x0)'))

        then:
        agrees(found.first, 400 * 0.99**100)

        where:
        rule << ['reflect', 'truncate']
    }

    def 'a path that explodes is counted, named, and left out of every statistic, over time too'() {
        when: 'the paths that start above 0.5 blow up before t = 2'
        def results = run("state 'x', initial: uniform(0, 1) < 0.3 ? 1 : 0.1; drift x: x * x", '''
            paths 1000; time until: 2, step: 0.01; measure start: at(0, x); record y: x, every: 1''')
        def found = row(results)
        def means = found.reader.overTime(results.variants()[0].readout().quantity(
                Call.of(Form.MEAN, Exprs.symbol('y')), null), Place.outside(null))

        then:
        Math.abs(found.result.failed() - 300) < 4 * Math.sqrt(210)
        found.start.count() == 1000 - found.result.failed()
        found.start.max() == 0.1d
        [0, 1, 2].every { Math.abs(means[it] - 1 / (10 - it)) < 1e-6 }
        results.warnings().any { it =~ /of 1,000 paths failed.*The first is path \d+ at point 0/ }
    }

    def 'a rule does not hide an explosion'() {
        expect:
        row(run("$INTERVAL; drift x: -exp(2000 * x); boundary x: '$rule'",
                'paths 1; time until: 1, step: 0.1; measure end: last(x)')).result.failed() == 1

        where:
        rule << ['reflect', 'truncate', 'absorb']
    }

    def 'the implicit scheme follows a stiff, coupled, nonlinear drift at a step that makes Euler explode'() {
        when:
        def found = rows(run('''
            state 'x', initial: 3; state 'y', initial: 0
            drift x: -1e4 * (x**3 + x - y**3 - y), y: 1 - x''', '''
            paths 1; time until: 1, step: 0.002; measure end: last(x)
            ['implicit', 'euler'].each { name -> variant(name) { scheme name } }'''))

        then:
        Math.abs(found[0].end.mean() - (1 - Math.exp(-1))) < 0.002
        found[1].result.failed() == 1
    }

    def 'a Bessel process of dimension #dimension, reflected at its pole, has the mean square 1 + d'() {
        when:
        def results = run("""state 'r', within: [0, infinity], initial: 1; boundary r: 'reflect'
            drift r: ($dimension - 1) / (2 * r); noise on: r, intensity: 1""",
                'paths 4000; time until: 1, step: 0.002; measure squared: last(r * r)')

        then:
        agrees(row(results).squared, 1 + dimension)
        row(results).squared.max() < 50
        results.warnings().any { it.contains('the drift is infinite') }

        where:
        dimension << [1.2, 1.5]
    }

    def 'a rule leaves alone a state that only happens to move alike, by #motion'() {
        when:
        def found = row(run("state 'level', within: [0, 1], initial: 0; state 'rain', initial: 0\n$motion",
                """boundary level: '$rule'; paths 500; time until: 5, step: 0.01
                measure fallen: last(rain), squared: last(rain**2)"""))

        then:
        Math.abs(found.fallen.mean() - mean) <= 4 * found.fallen.se() + 1e-9
        Math.abs(found.squared.mean() - square) <= 4 * found.squared.se() + 1e-9

        where:
        motion                                                                      | rule       | mean | square
        'drift level: 1, rain: 1'                                                   | 'truncate' | 5    | 25
        "transition 'a', to: level, rate: 1; transition 'b', to: rain, rate: 1"     | 'truncate' | 5    | 25
        "[level, rain].each { noise on: it, intensity: 1, source: 'w' }"            | 'reflect'  | 0    | 5
        "[level, rain].each { noise on: it, intensity: 1, source: 'w' }"            | 'absorb'   | 0    | 5
    }

    def 'a rule takes nothing from another conserved total that shares its noise'() {
        expect:
        agrees(row(run('''
            state 'a', within: [0, infinity], initial: 0.1; ['b', 'c', 'd'].each { state it, initial: 0 }
            boundary a: 'reflect'
            noise on: transition('ab', from: a, to: b, rate: 0), intensity: 1, source: 'w'
            noise on: transition('cd', from: c, to: d, rate: 0), intensity: 1, source: 'w'
            ''', 'paths 500; time until: 1, step: 0.01; measure end: last(c)')).end, 0)
    }

    def 'paths that fail under a root are told to declare the domain'() {
        expect:
        run("state 'x', initial: 0.1; drift x: 0.1 - x; noise on: x, intensity: sqrt(x)",
                'paths 50; time until: 5, step: 0.01; measure end: last(x)')
                .warnings().any { it.contains('a root or a logarithm of x: declare its domain') }
    }
}
