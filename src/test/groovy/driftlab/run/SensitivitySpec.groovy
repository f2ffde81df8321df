package driftlab.run

import static driftlab.Lab.agrees
import static driftlab.Lab.check
import static driftlab.Lab.plan
import static driftlab.Lab.row
import static driftlab.Lab.rows
import static driftlab.Lab.run

import driftlab.cli.Shell
import driftlab.script.Scripts
import java.nio.file.Path
import org.apache.commons.math3.distribution.NormalDistribution
import spock.lang.Specification
import spock.lang.TempDir

class SensitivitySpec extends Specification {

    static final NormalDistribution NORMAL = new NormalDistribution()
    static final String ISHIGAMI = '''parameters a: 0, b: 0, c: 0, s: 3
        define f: sin(a) + 7 * sin(b)**2 + 0.1 * c**4 * sin(a)
        state 'x', initial: f; noise on: x, intensity: s'''
    static final String DESIGN = "a: uniform(-pi, pi), b: uniform(-pi, pi), c: uniform(-pi, pi), method: 'saltelli'\n"
    static final List<Double> FIRST = [0.313905, 0.442411, 0]
    static final List<Double> TOTAL = [0.557589, 0.442411, 0.243684]

    @TempDir
    Path home

    def 'the Greeks are those of Black and Scholes'() {
        when:
        def results = check('''parameters S0: 100, r: 0.05, sigma: 0.2, T: 1
                state 'S', within: [0, infinity], initial: S0
                drift S: r * S; noise on: S, intensity: sigma * S''', '''paths 50000; time until: T
                measure call: exp(-r * T) * last(max(S - 100, 0)), digital: exp(-r * T) * last(S > 100)
                measure delta: derivative(call, S0), vega: derivative(call, sigma), jump: derivative(digital, S0)
                measure theta: -derivative(call, T)''')

        then:
        row(results).with {
            agrees(delta, 0.636831) && agrees(vega, 37.5240) && agrees(jump, 0.0187620) && agrees(theta, -6.41403)
        }
        results.warnings() == []
    }

    def 'the derivative of #what is #exact'() {
        when:
        def results = check("parameters a: 1, b: 2 * a; $model",
                "paths 20000; time until: 1; measure d: derivative($m, a)")

        then:
        agrees(row(results).d, exact)
        results.warnings() == []

        where:
        what | model | m | exact
        'a hitting probability' | "state 'x', initial: 0; noise on: x, intensity: 1" | 'firstTime(x >= a) <= 1' |
                -2 * NORMAL.density(1)
        'a count of jumps' | "state 'x', initial: 5; noise on: transition('d', from: x, rate: b * x), law: 'poisson'" |
                'last(x)' | -10 * Math.exp(-2)
        'the chance of no event' | "state 'x', initial: 0; drift x: 1; event 'e', rate: b * x" |
                'last(firings(e) == 0)' | -Math.exp(-1)
        'a draw' | "state 'x', initial: poisson(b)" | 'last(x * x)' | 10
        'an array' | "index 'i', size: 30; state 'x', over: i, initial: a * i; noise on: x, intensity: 1" |
                'last(x[2]**2)' | 8
    }

    def 'without noise a derivative is right to 1e-4, also where its parameter is 0 or the measure turns sharply'() {
        when:
        def results = check("parameters a: 1; state 'x', initial: 1; drift x: a * x",
                'sweep a: [0, 2]; paths 1; time until: 1; ' +
                'measure d: derivative(last(x), a), w: derivative(sin(40 * a), a)')

        then:
        rows(results).every {
            Math.abs(it.d.mean() / Math.exp(it.a) - 1) < 1e-4 &&
                    Math.abs(it.w.mean() / 40 / Math.cos(40 * it.a) - 1) < 1e-4
        }
        results.warnings() == []
    }

    def 'a precision can be asked of a derivative'() {
        when:
        def found = row(run("parameters a: 1; state 'x', initial: a; noise on: x, intensity: 1",
                'paths for: d, se: 0.004; time until: 1, step: 1; measure d: derivative(last(x > 0), a)')).d

        then:
        found.se() <= 0.004 && agrees(found, NORMAL.density(1))
    }

    def '#measure earns a warning'() {
        expect:
        check("parameters a: 1, z: 2; state 'x', initial: 0; drift x: a; noise on: x, intensity: 1",
                "time until: 3, step: 0.01; measure d: $measure").warnings().any { it.contains(words) }

        where:
        measure                           | words
        'derivative(last(x), z)'          | 'neither the model nor that measure uses z'
        'derivative(firstTime(x > 1), a)' | 'can bias a derivative greatly'
        'derivative(z >= 2, z)'           | 'did not settle'
    }

    def '#line is refused'() {
        expect:
        Scripts.problems {
            plan('''parameters a: 1, k: 3, z: 0, n: 2; require z >= 0, 'z is a rate'; index 'i', size: n
                    state 'x', initial: k; noise on: transition('d', from: x, rate: a * x + z), law: "poisson"''',
                    "time until: 1; measure m: last(x); $line")
        }[0].toString().contains(words)

        where:
        line                                                                        | words
        'measure d: derivative(m, x)'                                               | 'parameter'
        'measure d: derivative(m, z)'                                               | 'on both sides'
        'measure d: derivative(m, k)'                                               | 'whole'
        'measure d: derivative(m, n)'                                               | 'fixes a size'
        'measure d: derivative(derivative(m, a), a)'                                | 'no second derivatives'
        'derive d: derivative(mean(m), a)'                                          | 'not a statistic'
        'record d: derivative(m, a), every: 1'                                      | 'cannot be recorded'
        'sample 8, a: uniform(1, 2); overall s: firstOrder(mean(m), a)'             | "needs Saltelli's design"
        "sample 8, a: uniform(1, 2), method: 'saltelli'; derive s: firstOrder(1, a)" | 'overall line'
        "sample 8, a: uniform(1, 2), method: 'saltelli'; overall s: totalOrder(1, z)" | 'not sampled'
        "sample 8, a: uniform(1, 2), z: uniform(0, a), method: 'saltelli'"          | 'independent'
    }

    def "the indices of Ishigami's function are in the table and the figure"() {
        given:
        def shell = new Shell(home)
        shell.write('study.groovy', """model('m') { $ISHIGAMI }
                experiment('e') { model 'm'; sample 4096, $DESIGN derive d: f
                    overall first: firstOrder(d, a), total: totalOrder(d, c) }""")

        when:
        def folder = shell.run()
        def table = Shell.rows(folder.resolve('sensitivity.csv'))

        then:
        table*.parameter == ['a', 'b', 'c']
        [table*.firstOrder + table*.totalOrder, FIRST + TOTAL].transpose().every { found, exact ->
            Math.abs(found.toDouble() - exact) < 0.02
        }
        Shell.rows(folder.resolve('overall.csv'))[0] == [first: table[0].firstOrder, total: table[2].totalOrder]
        folder.resolve('figures/sensitivity.svg').text.contains('first order')
    }

    def 'noise as large as the effects neither biases the indices nor spoils their intervals'() {
        when:
        def runs = (1..40).collect { seed ->
            run(ISHIGAMI, "seed $seed; sample 512, $DESIGN paths 1; time until: 1, step: 1; measure m: last(x)")
                    .variants()[0].sensitivities()[0].indices().with { it*.firstOrder() + it*.totalOrder() }
        }

        then:
        [runs.transpose(), FIRST + TOTAL].transpose().every { shares, exact ->
            double mean = shares*.estimate().sum() / 40
            double error = Math.sqrt(shares.sum { (it.estimate() - mean)**2 } / 39 / 40)
            Math.abs(mean - exact) < 4 * error && shares.count { it.low() < exact && exact < it.high() } >= 33
        }
    }

    def 'pure noise has no indices'() {
        expect:
        run(ISHIGAMI, "sample 256, $DESIGN initial x: 0; paths 2; time until: 1, step: 1; measure m: last(x)")
                .warnings().any { it.contains('varies no more than its noise explains') }
    }
}
