package driftlab.ensemble

import static driftlab.Lab.agrees
import static driftlab.Lab.check
import static driftlab.Lab.row
import static driftlab.Lab.rows
import static driftlab.Lab.run

import driftlab.cli.Shell
import java.nio.file.Path
import spock.lang.Specification
import spock.lang.TempDir

/** Delays, curves, the start time, a rule for each end, and stretches that last. */
class InputsSpec extends Specification {

    static final String DRIVEN = "state 'x', initial: 0; drift x: u(t) - x; noise on: x, intensity: 0.5"

    @TempDir
    Path home

    def 'a delayed feedback has its stationary variance'() {
        when:
        def results = check("state 'x', initial: 0; drift x: -delayed(x, 1); noise on: x, intensity: 1",
                'paths 2000; time until: 60; ' +
                'measure v: timeAverage(x * x, from: 20), c: timeAverage(x * delayed(x, 1), from: 20)')

        then:
        row(results).with { agrees(v, 1.70411) && agrees(c, 0.5) }
        results.warnings() == []
    }

    def 'the method of steps gives #exact from the history #history'() {
        when:
        def results = check("state 'x', initial: 1${history ? ", history: $history" : ''}; drift x: -delayed(x, $lag)",
                "paths 1; time $times; measure m: last(x)")

        then:
        Math.abs(row(results).m.mean() / exact - 1) < 1e-4
        results.warnings() == []

        where:
        history | lag | times                | exact
        ''      | 1   | 'until: 3'           | -1 / 6
        '0'     | 1   | 'until: 3'           | -0.5
        't'     | 1   | 'until: 1'           | 1.5
        't'     | 1   | 'from: 2, until: 3'  | -0.5
        ''      | 0.7 | 'until: 1.3'         | 1 - 1.3 + 0.18
        ''      | 0   | 'until: 1'           | Math.exp(-1)
    }

    def 'a curve of #kind drives a state, in paths and in the equations'() {
        when:
        def results = check("parameters top: 3; $DRIVEN; curve 'u', x: [0, 1, 2, 3], y: [0, 2, 1, $top]",
                'paths 20000; time until: 3; measure m: last(x); derive e: expected(3, x)')

        then:
        agrees(row(results).m, 1.797207)
        Math.abs(row(results).e - 1.797207) < 1e-3
        results.warnings() == [] && !results.notes().any { it.contains('beyond') }

        where:
        kind         | top
        'numbers'    | 3
        'parameters' | 'top'
    }

    def 'steps meet the corners of a curve that is #between, and a note tells of its end'() {
        when:
        def results = run("curve 'u', x: [0.13, 0.5, 0.77], y: [1, 3, 2], between: '$between'; " +
                "state 'x', initial: 0; drift x: u(t)",
                'paths 1; time until: 1, step: 1; measure m: last(x), a: timeAverage(u(t))')

        then:
        row(results).with { [m, a] }.every { Math.abs(it.mean() - area) < 1e-12 }
        results.notes().any { it.contains('The curve u is read beyond its ends') }

        where:
        between  | area
        'linear' | 0.13 + 0.37 * 2 + 0.27 * 2.5 + 0.23 * 2
        'hold'   | 0.5 + 0.27 * 3 + 0.23 * 2
    }

    def 'a curve of a state is read on each path, which may leave it'() {
        when:
        def results = check("curve 'f', x: [-$end, 0, $end], y: [$end, 0, -$end]; state 'x', initial: 0; " +
                "drift x: f(x); noise on: x, intensity: 1",
                'paths 20000; time until: 1; measure v: last(x * x)')

        then:
        results.notes().any { it.contains('beyond') } == beyond
        beyond || agrees(row(results).v, (1 - Math.exp(-2)) / 2)

        where:
        end | beyond
        50  | false
        1   | true
    }

    def "a curve's file is hashed, copied and verified"() {
        given:
        def shell = new Shell(home)
        shell.write('u.csv', 'time;load\n0;0\n1;2,0\n2;1\n3;3\n')
        shell.write('study.groovy', """model('m') { curve 'u', file: 'u.csv', x: 'time', y: 'load'; $DRIVEN }
                experiment('e') { model 'm'; time until: 3; derive e: expected(3, x); measure m: last(x) }""")

        when:
        def folder = shell.run()
        def hash = home.resolve('u.csv').bytes.sha256()
        shell.write('u.csv', 'time,load\n0,0\n2,1\n1,2\n')

        then:
        Math.abs(Shell.rows(folder.resolve('summary.csv'))[0].e.toDouble() - 1.797207) < 1e-3
        folder.resolve('manifest.yaml').text.contains(hash)
        shell.call('verify', folder).with { code == 0 && "$out$err".contains('has changed since the run') }
        shell.call('check', home.resolve('study.groovy')).with { code == 2 && err.contains("'u.csv' line 4") }
    }

    def 'a run may start at #start'() {
        when:
        def results = check("state 'y', initial: 1 + t - $start; drift y: -y; " +
                "noise on: y, intensity: 0.1 * (t - $start + 1)",
                """paths 20000; time from: $start, until: $start + 2; record y, every: 0.5
                measure m: last(y), v: last((y - 0.13534)**2), a: timeAverage(y), now: firstTime(y > 0)
                derive e: expected($start + 2, y)""")
        def found = row(results)

        then:
        agrees(found.m, 0.13534) && agrees(found.v, 0.18015**2) && agrees(found.a, (1 - Math.exp(-2)) / 2)
        found.now.mean() == start
        Math.abs(found.e - 0.13534) < 1e-3
        results.plan().job().problems()[0].timing().recordTimes(start + 2).toList() ==
                (0..4).collect { start + it / 2d }

        where:
        start << [1, -5]
    }

    def 'each end of #model has its own rule'() {
        when:
        def results = check("$model; boundary x: $rules",
                "paths 40000; time until: 0.3; measure alive: last($alive); derive e: expected(0.3, $alive)")

        then:
        agrees(row(results).alive, 0.82741)
        Math.abs(row(results).e - 0.82741) < 1e-3

        where:
        model << ["state 'x', within: [0, 1], initial: 0.2; noise on: x, intensity: 1",
                  "state 'x', within: [0, 1], initial: 0.8; noise on: x, intensity: 1",
                  "state 'x', within: [0, 1], initial: 0.2; state 'y', initial: 0.8; " +
                          "noise on: transition('m', from: y, to: x, rate: 0), intensity: 1"]
        rules << ["['reflect', 'absorb']", "['absorb', 'reflect']", "['reflect', 'absorb']"]
        alive << ['x < 1', 'x > 0', 'x < 1']
    }

    def 'a Brownian path has stayed positive for half of the time with the chance 1 / pi'() {
        when:
        def results = check("state 'x', initial: 0; noise on: x, intensity: 1",
                'paths 20000; time until: 1; measure p: firstTime(x > 0, lasting: 0.5) <= 1')

        then:
        agrees(row(results).p, 1 / Math.PI)
        results.warnings() == []
    }

    def 'a stretch that is broken starts anew'() {
        expect: 'sin(t) > 0.5 from pi / 6 for 2.09, and with the ramp longer each time'
        rows(run("parameters d: 1; state 'x', initial: 0; drift x: 1",
                '''sweep d: [2, 3]; paths 1; time until: 20, step: 0.001
                measure m: firstTime(sin(x) > 0.5 || x > 8.5, lasting: d)'''))*.m*.mean()*.round(5) ==
                [Math.PI / 6 + 2, 13 * Math.PI / 6 + 3]*.round(5)
    }

    def '#draw has the mean #mean and the variance #variance, in paths and in the equations'() {
        when:
        def found = row(run("state 'x', initial: $draw; drift x: -x; noise on: x, intensity: 0.1",
                "paths 20000; time until: 0.1, step: 0.1; measure m: at(0, x), v: at(0, (x - $mean)**2); " +
                "derive e: expected(0.1, x)"))

        then:
        agrees(found.m, mean) && agrees(found.v, variance)
        Math.abs(found.e / mean / Math.exp(-0.1) - 1) < 1e-3

        where:
        draw                    | mean            | variance
        'exponential(2)'        | 2               | 4
        'gamma(0.3, 2)'         | 0.6             | 1.2
        'gamma(40, 0.5)'        | 20              | 10
        'lognormal(0, 0.5)'     | Math.exp(0.125) | Math.exp(0.25) * Math.expm1(0.25)
        'poisson(3.5)'          | 3.5             | 3.5
        'binomial(30, 0.2)'     | 6               | 4.8
        'poisson(gamma(2, 1))'  | 2               | 4
    }

    def '#e is #exact along a path and at a point'() {
        when:
        def found = row(run("parameters p: $x; state 'x', initial: p",
                "paths 1; time until: 1, step: 1; measure m: last($e); derive d: ${e.replaceAll(/\bx\b/, 'p')}"))

        then:
        [found.m.mean(), found.d].every { Math.abs(it - exact) <= 1e-14 * Math.abs(exact) }

        where:
        e                 | x     | exact
        'erf(x)'          | -0.5  | -0.5204998778130465
        'erf(x)'          | 4     | 0.9999999845827421
        'asin(x)'         | 0.5   | Math.PI / 6
        'acos(x)'         | -1    | Math.PI
        'atan2(x, -1)'    | -0.5  | Math.atan2(-0.5, -1)
        'atan2(x, 0)'     | 2     | Math.PI / 2
        'atan2(x, 0)'     | 0     | 0
        'sinh(x)'         | 1e-9  | 1e-9
        'cosh(x)'         | -3    | Math.cosh(3)
        'floor(log10(x))' | 1000  | 3
        'ceil(x)'         | -1.5  | -1
        'round(x)'        | 27.5  | 28
        'sign(x)'         | -0.1  | -1
        'mod(x, 3)'       | -1    | 2
    }
}
