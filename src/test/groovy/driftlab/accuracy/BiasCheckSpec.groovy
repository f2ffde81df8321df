package driftlab.accuracy

import static driftlab.Lab.check
import static driftlab.Lab.plan
import static driftlab.results.Accuracy.Verdict.*

import driftlab.cli.Shell
import driftlab.engine.BlockCodec
import driftlab.engine.Engine
import driftlab.engine.Journal
import driftlab.engine.LocalEngine
import driftlab.engine.ResultSize
import driftlab.results.RunListener
import driftlab.run.Runner
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Path

/** Under Euler this process is normal, with the mean (1 - h)^n and a variance that tends to s^2 / (2 - h). */
class BiasCheckSpec extends Specification {
    static final String OU = "parameters s: 1, h: 0.1, a: 1; state 'x', initial: 1; drift x: -a * x; " +
            'noise on: x, intensity: s'
    static final String EULER = "scheme 'euler'; time until: 1, step: h"

    @TempDir
    Path home

    def 'a bias of #errors standard errors is #verdict on every seed, and lies within its bounds'() {
        given:
        double bias = 0.9**10 - Math.exp(-1)
        double s = -bias / errors * Math.sqrt(2000) / Math.sqrt((1 - 0.81**10) / 1.9)

        expect:
        (1..12).every { seed ->
            def found = finding(check(OU, "set s: $s; seed $seed; paths 2000; $EULER; measure m: last(x)"), 'm', 'mean')
            assert found.bias().least() <= -bias && -bias <= found.bias().most()
            found.verdict() == verdict
        }

        where:
        errors | verdict
        3.2    | LARGE
        1      | SMALL
    }

    def 'events that cut the steps short do not hide a bias: #name'() {
        expect:
        finding(check(model, lines), 'm', 'mean').verdict() == LARGE

        where: 'the first gives 1.61 for (exp(sqrt(2.5)) - 1) / 2.5 = 1.544, and the second 0.625 for 0.6406'
        [name, model, lines] << [
            ['at a rate', "state 'x', initial: 0; noise on: x, intensity: sqrt(2); event 'e', rate: 2.5, set: [x: 0]",
             'paths 40000; time until: 30, step: 0.5; measure m: firstTime(x >= 1)'],
            ['at fixed times', "state 'x', initial: 0.1; drift x: 3 * x * (1 - x); " +
                    "event 'e', every: 0.3, set: [x: 0.7 * x]", 'time until: 20, step: 20; measure m: last(x)'],
        ]
    }

    def 'a steep drift does not widen the tolerance of a state that starts at 0'() {
        given: 'a rectifier, whose voltage at the end is 3.807795 by a stiff solver'
        def diode = "state 'v', initial: 0; " +
                'drift v: (1e-12 * (exp((5 * sin(100 * pi * t) - v) / 0.026) - 1) - v / 1000) / 1e-4'
        def chosen = check(diode, 'time until: 0.06; measure m: last(v)')

        expect:
        finding(check(diode, 'time until: 0.06, step: 0.0005; measure m: last(v)'), 'm', 'mean').verdict() == LARGE
        Math.abs(finding(chosen, 'm', 'mean').value() / 3.807795 - 1) < 1e-4
        chosen.warnings() == []
    }

    def 'coarser steps that #fate do not clear a result, on any seed'() {
        expect:
        (1..4).every { finding(check(model, "seed $it; $lines"), 'm', statistic).verdict() == LARGE }

        where: 'the three are 0.813 for 0.893, 1.155 for 1, and 0.0432 for 0.0359'
        fate << ['explode', 'are unstable', 'hide the leading term']
        model << ["state 'x', initial: -1; drift x: x - x**3; noise on: x, intensity: 1",
                  "state 'x', initial: 0; drift x: -5 * x; noise on: x, intensity: sqrt(10)",
                  "state 'x', within: [0, infinity], initial: 0.7; drift x: 3.674 * (0.2 - x); " +
                          "noise on: x, intensity: 0.532; boundary x: 'reflect'"]
        lines << ['paths 40000; time until: 100, step: 0.25; measure m: last(x * x)',
                  "paths 4000; scheme 'euler'; time until: 6, step: 0.1; measure m: last(x)",
                  'paths 4000; time until: 4, step: 0.1; measure m: last(max(x - 0.328, 0))']
        statistic << ['mean', 'sd', 'mean']
    }

    def 'a quantile that many paths share because #cause is #verdict'() {
        when:
        def results = check("state 'p', initial: 0.3, within: [0, 1]; drift p: $drift; " +
                'noise on: p, intensity: sqrt(p * (1 - p))',
                "paths 5000; time until: 12, step: $step; measure m: last($e); derive q: quantile(m, 0.1)")

        then:
        finding(results, 'm', 'share of paths at the quantile 0.1').verdict() == verdict

        where: 'the law is Beta(0.4, 0.8), whose quantile is 0.0042'
        cause                             | drift           | step | e                 | verdict
        'the scheme put them on a bound'  | '0.2 - 0.6 * p' | 0.5  | 'p'               | LARGE
        'the measure has an atom' | '0.2 - 0.6 * p' | 0.05 | 'max(p - 0.5, 0)' | SMALL
    }

    def 'a mean that lies within its wide error of the equations is still said to rest on a few paths'() {
        expect: 'the mean is 1, and the sd 268,337'
        (1..4).every { seed ->
            check("state 'x', initial: 1; noise on: x, intensity: 2.5 * x",
                    "seed $seed; paths 5000; time until: 4, step: 0.05; measure m: last(x)")
                    .warnings().any { it.contains('A few paths carry') }
        }
    }

    def 'the bias of #lines is found in #quantity'() {
        when:
        def found = finding(check(OU, "set h: 0.4; paths 20000; scheme 'euler'; time until: 8, step: h; $lines"),
                quantity, statistic)

        then:
        found.verdict() == LARGE
        Math.abs(found.bias().value() / bias - 1) < 0.35

        where: 'the sd is 0.7906 for 0.7071'
        lines                                            | quantity | statistic      | bias
        'measure m: last(x)'                             | 'm'      | 'sd'           | 0.0835
        'measure m: last(x); derive q: quantile(m, 0.9)' | 'm'      | 'quantile 0.9' | 0.0835 * 1.2816
        'measure m: last(x > 1)'                         | 'm'      | 'mean'         | 0.10296 - 0.07865
        'measure m: last(sqrt(x + 1))'                   | 'm'      | 'count'        | 0.07865 - 0.10296
        'record y: t < 7.9 ? 0 : x * x, every: 4'        | 'y'      | 'mean'         | 0.125
    }

    def 'a number that is more precise than its terms is judged by its own error: #line'() {
        when: 'y decays as the mean of x does, with no noise'
        def results = check("$OU; state 'y', initial: 1; drift y: -y", "paths 200; $EULER; measure m: last(x); $line")

        then:
        results.accuracy().findings().findAll { it.verdict() != SMALL }*.label()*.quantity() == ['d']
        finding(results, 'd', '').verdict() == LARGE

        where:
        line << ['measure w: last(x + y); derive d: mean(w) - mean(m)',
                 'sweep s: linspace(0.9, 1.1, 200); overall d: mean(mean(m))']
    }

    def 'one biased point among many with few paths is found'() {
        when:
        def results = check(OU, "sweep h: (0..<80).collect { it == 41 ? 0.5 : 0.002 }; set s: 0.1; paths 10; $EULER; " +
                'measure m: last(x)')

        then:
        results.accuracy().findings().findAll { it.verdict() != SMALL }*.point().unique() == [41]
        results.warnings().first().contains('at point 41 (h = 0.5)')
    }

    def 'the step that a warning suggests passes'() {
        given:
        def lines = "set s: 0.1; paths 1000; $EULER; measure m: last(x)"

        when:
        def step = (check(OU, lines).warnings().first() =~ /A step of (\S+) should do/)[0][1]

        then:
        check(OU, "$lines; set h: $step").warnings() == []
    }

    def 'there is no alarm about #what'() {
        expect:
        check(model, lines).warnings() == []

        where:
        [what, model, lines] << [
            ['a value that should be 0', "state 'x', initial: 0; drift x: cos(t)",
             'paths 1; time until: pi, step: 0.01; measure m: last(x)'],
            ['an error that should be 0', "state 'x', initial: 0; state 'v', initial: 1; drift x: v, v: -x",
             'paths 1; time until: pi, step: 0.002; measure m: last(x)'],
            ['a series that passes 0', "state 'x', initial: 0; state 'v', initial: 1; drift x: v, v: -x",
             'paths 1; time until: 4 * pi, step: 0.002; record x, every: pi / 8'],
            ['the rounding of a conserved sum',
             "state 'a', initial: 0.3; state 'b', initial: 0.7; " +
                     "noise on: transition('ab', from: a, to: b, rate: a), intensity: 1",
             'time until: 1, step: 0.01; measure lost: maximum(abs(a + b - 1))'],
            ['paths that a finer step sends another way', "state 'x', initial: 1; drift x: x - x**3; " +
                    'noise on: x, intensity: 0.8', 'time until: 50, step: 0.01; measure m: last(x), up: last(x > 0)'],
            ['a comparison that an event after the end would not change', OU,
             'time until: 1, step: 0.01; measure soon: firstTime(x < 0) <= 0.5'],
            ['a moderate tail', "state 'x', initial: 1; noise on: x, intensity: x",
             'time until: 1, step: 0.01; measure m: last(x)'],
        ]
    }

    def 'the reruns of a long run are at most a quarter of it, at #points points of #paths paths'() {
        given: 'an engine that only counts, so that nothing is ever settled'
        def job = plan(OU, "sweep s: linspace(1, 2, $points); paths $paths; time until: 1, step: 1e-8; " +
                'measure m: last(x)').with { [it.job(), it.readouts().first()] }
        def pilot = check(OU, "sweep s: linspace(1, 2, $points); paths 2; $EULER; measure m: last(x)")
        double work = 0
        def counting = { asked, blocks, progress, results -> work += asked.totalSteps(); '' } as Engine

        when:
        def findings = new BiasCheck(job[0], 0, job[1], Tolerance.OF_RESULTS, counting, new RerunBudget(job[0], 1))
                .ofPilot(pilot.variants().first().points())

        then:
        work <= 0.25 * job[0].totalSteps()
        findings.every { it.verdict() == NOT_KNOWN }

        where:
        points | paths
        2      | 10000
        50     | 20
        2      | 1
    }

    def 'the findings are the same on any threads, and through the codec of another engine'() {
        given:
        def planned = plan(OU, "sweep s: [0.1, 1]; paths 3000; $EULER; measure m: firstTime(x < 0.5); " +
                'record x, every: 0.2')
        def local = new LocalEngine(3)
        def coded = { job, blocks, progress, results ->
            local.run(job, blocks, progress) { result ->
                byte[] bytes = BlockCodec.encode(result)
                assert bytes.length <= new ResultSize(job).of(result.block())
                results.accept(BlockCodec.decode(bytes))
            }
        } as Engine
        def run = Runner.run(planned, new LocalEngine(1), new LocalEngine(1), Journal.NONE, RunListener.NONE)

        expect:
        new BiasCheck(run.plan().job(), 0, planned.readouts().first(), Tolerance.OF_RESULTS, coded,
                new RerunBudget(run.plan().job(), 1)).ofRun(run.plan(), run.variants().first()) ==
                run.accuracy().findings()
    }

    def '--unchecked changes no other table, and the manifest and the report say so'() {
        given:
        def shell = new Shell(home)
        shell.script()

        when:
        def (checked, unchecked) = [shell.run('with'), shell.run('without', ['--unchecked'])]

        then:
        Shell.rows(checked.resolve('accuracy.csv'))*.verdict == ['small'] * 6
        !unchecked.resolve('accuracy.csv').toFile().exists()
        checked.resolve('summary.csv').text == unchecked.resolve('summary.csv').text
        unchecked.resolve('manifest.yaml').text.contains('accuracy: unchecked')
        unchecked.resolve('report.html').text.contains('The accuracy check was skipped')
        shell('verify', unchecked).out.contains('identical')
    }

    def 'a sample that the equations contradict is named'() {
        expect: 'no path meets the event that carries the mean, at any step'
        check("state 'x', initial: 0; noise on: x, intensity: 1",
                'paths 200; time until: 1, step: 0.1; measure m: last(x + 1e5 * max(x - 4, 0))')
                .warnings().any { it =~ /The mean of m is .* but the equations give 0\.71/ }
    }

    def 'an average after a burn-in of #from is #far from the stationary mean'() {
        expect:
        check(OU, "set s: 0.1; time until: $from + 1, step: 0.01; measure m: timeAverage(x, from: $from)")
                .notes().any { it.contains('but the stationary mean is') } == (far == 'far')

        where:
        from | far
        1    | 'far'
        12   | 'not far'
    }

    def 'a mean of 0 with no standard error is doubted if survivors would carry it: until #end'() {
        expect: 'x is a martingale, so its mean stays 1e-3 unless a drift takes it away'
        check("state 'x', within: [0, infinity], initial: 1e-3; drift x: $drift; noise on: x, intensity: 1; " +
                "boundary x: 'absorb'", "paths 100; time until: $end, step: 0.01; measure m: last(x)")
                .warnings().any { it.contains('every path that was drawn has the same value') } == doubted

        where:
        drift | end | doubted
        0     | 4   | true
        -3    | 10  | false
    }

    def 'identical paths have no spread to be biased, also where their value tends to 0'() {
        expect:
        check("state 'x', initial: 1; state 'y', initial: 0; drift x: -y, y: x",
                'time until: 2 * pi, step: 1e-3; measure end: last(y)').warnings() == []
    }

    def 'a heavy tail is noticed in a record, and with two states'() {
        expect:
        check("state 'S', within: [0, infinity], initial: 1; state 'y', initial: 0; drift y: S; " +
                'noise on: S, intensity: S', 'paths 4000; time until: 16, step: 0.1; record S, every: 8')
                .warnings().any { it.contains('A few paths carry the mean of S at the end') }
    }

    private static Object finding(results, String quantity, String statistic) {
        results.accuracy().findings().find { it.label().quantity() == quantity && it.label().statistic() == statistic }
    }
}
