package driftlab.tuning

import static driftlab.Lab.agrees
import static driftlab.Lab.check
import static driftlab.Lab.row
import static driftlab.Lab.rows

import driftlab.api.Driftlab
import spock.lang.Specification

import java.nio.file.Path

/** Euler's mean of this growth is (1 + h)^(1 / h), and the true one is e. */
class PilotTuningSpec extends Specification {
    static final String GROWTH = "parameters s: 0.3; state 'x', initial: 1; drift x: x; noise on: x, intensity: s * x"

    def 'stepError finds the bias of #scheme, far below the standard error of so few paths'() {
        when:
        def found = row(check(GROWTH, """paths 2000; time until: 1, step: 0.02; scheme '$scheme'; $noise
            measure m: last(x); derive bias: stepError(m)"""))

        then:
        Math.abs(found.bias / (meanFactor**50 - Math.E) - 1) < 0.1

        where:
        scheme  | noise          | meanFactor
        'euler' | ''             | 1.02d
        'heun'  | "noise 'none'" | 1.0202d
    }

    def 'asking for stepError changes no path'() {
        given:
        def lines = 'paths 300; time until: 1, step: 0.1; measure m: firstTime(x > 2)'

        expect:
        row(check(GROWTH, lines)).m.mean() == row(check(GROWTH, "$lines; derive bias: stepError(m)")).m.mean()
    }

    def 'with no step, #paths paths get one whose bias is well below their standard error, and not needlessly so'() {
        given:
        def lines = "paths $paths; time until: 1; scheme 'euler'; measure m: last(x)"

        when:
        def results = check(GROWTH, lines)
        double step = results.plan().job().problems().first().timing().step().value()
        double bias = Math.E - (1 + step)**(1 / step)

        then:
        bias < row(results).m.se() / 3
        bias > row(results).m.se() / 20
        results.notes().any { it.startsWith('A pilot chose the step') }
        results.warnings() == []
        row(check(GROWTH, lines)).m.mean() == row(results).m.mean()

        where:
        paths << [200, 10000]
    }

    def 'with no step and no noise, the answer is good to about six digits'() {
        expect:
        Math.abs(row(check("state 'x', initial: 1; drift x: x",
                'paths 1; time until: 1; measure m: last(x)')).m.mean() /
                Math.E - 1) < 2e-6
    }

    def 'a step of #step is #verdict'() {
        expect:
        check(GROWTH, "paths 5000; time until: 1, step: $step; scheme 'euler'; measure m: last(x)")
                .warnings().any { it.contains('too coarse') } == (verdict == 'doubted')

        where:
        step  | verdict
        0.1   | 'doubted'
        0.002 | 'trusted'
    }

    def 'the spread counts too, where symmetry keeps the mean right at any step'() {
        given: "Euler's stationary variance here is 1 / (2 - h)"
        def model = "state 'x', initial: 0; drift x: -x; noise on: x, intensity: 1"
        def lines = "paths 20000; scheme 'euler'; measure m: last(x); time until: 8"

        when:
        def results = check(model, lines)
        double step = results.plan().job().problems().first().timing().step().value()

        then:
        Math.sqrt(1 / (2 - step)) - Math.sqrt(0.5) < row(results).m.se() / 2
        check(model, "$lines, step: 0.4").warnings().any { it.contains('biases the sd of m') }
    }

    def 'the chosen step follows the forcing #drift'() {
        expect:
        agrees(row(check("state 'x', initial: 0; drift x: $drift; noise on: x, intensity: 0.01",
                'paths 100; time until: 100; measure end: last(x)')).end, integral)

        where:
        drift                         | integral
        'cos(8 * pi * t)'             | 0
        'sin(4 * pi * t)**2'          | 50
        'exp(-((t - 8.3) / 0.05)**2)' | 0.05 * Math.sqrt(Math.PI)
    }

    def 'one step for the whole run is still cut at each switch of #drift'() {
        expect:
        Math.abs(row(check("state 'x', initial: 0; drift x: $drift",
                'paths 1; time until: 100, step: 100; measure end: last(x)')).end.mean() - integral) < 1e-9

        where:
        drift                             | integral
        't >= 8 && t < 8.25 ? 4 : 0'      | 1
        'abs(t - 8.1) < 0.01'             | 0.02
        't - floor(t) < 0.1'              | 10
        't - 24 * floor(t / 24) < 1 / 60' | 5 / 60
        'sin(2 * pi * t) > 0.999'         | 100 * Math.acos(0.999) / Math.PI
        't**2 > 70 && t**2 < 70.1'        | Math.sqrt(70.1) - Math.sqrt(70)
    }

    def 'a given step that skips the forcing is doubted'() {
        expect:
        check("state 'x', initial: 0; drift x: cos(2 * pi * t)", "paths 1; time until: 8, step: 2; measure m: last(x)")
                .warnings().any { it.contains('too coarse to follow') }
    }

    def 'a switch in time leaks into neither of its steps under #scheme'() {
        when:
        def found = row(check("state 'x', initial: 0; drift x: t < 1 ? 1 : 0; noise on: x, intensity: t < 1 ? 0 : 1",
                "paths 10; time until: 2, step: 0.3; scheme '$scheme'; measure m: at(1, x)"))

        then:
        [found.m.min(), found.m.max()].every { Math.abs(it - 1) < 1e-12 }

        where:
        scheme << ['sra1', 'heun', 'splitting', 'implicit']
    }

    def 'where the end time is swept, the chosen step is a share of it'() {
        when:
        def results = check("parameters k: 1; state 'x', initial: 1; drift x: -k * x; noise on: x, intensity: sqrt(k)",
                'sweep k: [1e-4, 1e4]; paths 500; time until: 1 / k; measure m: last(x)')

        then:
        results.plan().job().totalSteps() < 200_000
        rows(results).every { agrees(it.m, Math.exp(-1)) }
    }

    def 'a precision gives each point the paths that it needs'() {
        when:
        def results = check(GROWTH,
                'sweep s: [0.2, 0.6]; time until: 1, step: 0.05; measure m: last(x); paths for: m, se: 0.01')

        then:
        rows(results).every { it.m.se() <= 0.01 && it.m.se() > 0.007 && agrees(it.m, Math.E) }
        results.warnings() == []
    }

    def 'a precision that the most paths cannot reach is reported'() {
        expect:
        check(GROWTH, 'time until: 1, step: 0.05; measure m: last(x); paths for: m, relativeSe: 1e-4, most: 1000')
                .warnings().any { it.contains('misses its target') }
    }

    def 'a given step ends at each edge of a daily dose'() {
        when:
        def found = row(check("state 'x', initial: 0; drift x: t - 24 * floor(t / 24) < 0.1 ? 10 : 0",
                'paths 1; time until: 240, step: 0.5; measure dosed: last(x), end: last(t)'))

        then:
        Math.abs(found.dosed.mean() - 10) < 1e-9
        found.end.mean() == 240
    }

    def 'the chosen step resolves a pulse at a drawn time'() {
        when:
        def dosed = row(check("define u: uniform(1, 2); state 'x', initial: 0; drift x: t > u && t < u + 0.02 ? 50 : 0",
                'paths 100; time until: 4; measure dosed: last(x)')).dosed

        then:
        dosed.min() > 0.9 && dosed.max() < 1.1
    }

    def 'with no step, #measure of a slightly noisy oscillator is #value'() {
        expect:
        row(check("state 'x', initial: 0; state 'v', initial: 1; drift x: v, v: -x; noise on: v, intensity: 0.001",
                "paths 100; time until: $end; measure m: $measure")).m.mean() == value

        where:
        measure                     | end  | value
        'crossings(x, 0)'           | 200  | 63
        'firstTime(x > 1.5) <= 200' | 200  | 0
        'maximum(x) > 1.3'          | 2000 | 0
    }

    def 'there is a warning that #words'() {
        expect:
        check("state 'x', initial: 0; $model", "paths 100; measure m: last(x), n: last(x * x); $lines")
                .warnings().any { it.contains(words) }

        where:
        words << ['damps its fluctuations', 'depends on a draw', 'switches too often', 'The same holds for']
        model << ['drift x: -1e4 * x; noise on: x, intensity: 100', 'drift x: sin(t + uniform(0, 6)) > 0.99',
                  'drift x: sin(1e6 * t) > 0', 'drift x: 1 + x']
        lines << ["time until: 1, step: 0.01; scheme 'implicit'", 'time until: 1, step: 0.01',
                  'time until: 1, step: 0.01', "time until: 1, step: 0.2; scheme 'euler'"]
    }

    def 'a chosen step follows a phase, though it adds up exactly at any step'() {
        expect:
        row(check("state 'a', initial: 0; drift a: 2 * pi; noise on: a, intensity: 0.01",
                'paths 200; time until: 100; measure met: firstTime(cos(a) < -0.9) < 1')).met.mean() == 1
    }

    def 'a chosen step that fails the check of the run is refined, and the paths are written once'() {
        given: 'the pilots do not try the point whose standard error is small'
        def script = """model('m') {
            parameters k: 1; state 'x', initial: 1; drift x: -x; noise on: x, intensity: k == 3 ? 0.001 : 1
        }
        experiment('e') {
            model 'm'; sweep k: 1..20; paths 50; time until: 1; scheme 'euler'; measure m: last(x)
            output { table 'paths' }
        }"""

        when:
        def result = Driftlab.script(script, Path.of('.')).run().first()
        def summary = result.table('summary')

        then:
        result.notes().any { it.contains('after a coarser one failed the accuracy check') }
        result.warnings() == []
        Math.abs(summary.numbers('m_mean')[2] - Math.exp(-1)) < 4 * summary.numbers('m_se')[2]
        result.table('paths').rowCount() == 1000
        Math.abs(result.table('paths').numbers('m').toList()[100..<150].average() - summary.numbers('m_mean')[2]) <
                1e-12
    }

    def 'a count that a given step makes wrong, and finer ones no less so, is not passed'() {
        expect: 'the amplitude stays 1, but grows past 1.3 under each step down to a quarter of this'
        check("state 'x', initial: 0; state 'v', initial: 1; drift x: v, v: -x; noise on: v, intensity: 0.001",
                "paths 100; time until: 200, step: 0.05; scheme 'euler'; measure m: maximum(x) > 1.3")
                .warnings().any { it.contains('not known whether the step is fine enough') }
    }

    def 'a step is chosen at which no path explodes'() {
        expect:
        row(check("state 'x', initial: uniform(0, 1) < 0.05 ? 100 : 1; drift x: -x**3; noise on: x, intensity: 1",
                'paths 200; time until: 2; measure m: last(x * x)')).result.failed() == 0
    }

    def 'a step is found for a mean exit time'() {
        when:
        def results = check("state 'x', initial: 0; noise on: x, intensity: 1",
                'paths 4000; time until: 10; measure exit: firstTime(x >= 1 || x <= -1)')

        then:
        agrees(row(results).exit, 1)
        results.warnings() == []
    }

    def 'a chosen step does not leap over a band'() {
        when:
        def found = row(check("state 'x', initial: 0; drift x: 1; noise on: x, intensity: 0.01",
                'paths 100; time until: 20; measure spent: 20 * timeAverage(x > 3.3 && x < 3.4)'))

        then:
        agrees(found.spent, 0.1)
    }
}
