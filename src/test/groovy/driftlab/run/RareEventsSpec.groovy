package driftlab.run

import static driftlab.Lab.check
import static driftlab.Lab.plan
import static driftlab.Lab.run

import driftlab.Lab
import driftlab.cli.Shell
import driftlab.script.Scripts
import java.nio.file.Path
import org.apache.commons.math3.distribution.NormalDistribution
import org.apache.commons.math3.distribution.PoissonDistribution
import spock.lang.Requires
import spock.lang.Specification
import spock.lang.TempDir

class RareEventsSpec extends Specification {

    static final NormalDistribution NORMAL = new NormalDistribution()
    static final String DRIFTING = "state 'x', initial: 0; drift x: -1; noise on: x, intensity: 1\n"
    static final String QUEUE = '''state 'n', initial: 1
        noise on: transition('in', to: n, rate: 1), law: 'poisson'
        noise on: transition('out', from: n, rate: 2), law: 'poisson'
        '''

    @TempDir
    Path home

    def 'the chance of #what is #exact'() {
        when:
        def results = check(model, "time until: $end; rare p: $line, relativeSe: 0.1")

        then:
        agrees(results, exact, 0.1)
        results.warnings() == []

        where:
        what | model | end | line | exact
        'a climb against the drift' | DRIFTING | 20 | 'x >= 10' | 2.044883e-9
        'a full queue' | QUEUE | 500 | 'n >= 30, before: n <= 0' | 1 / (2d**30 - 1)
        'the same by the sparse method' | QUEUE + "event 'e', at: 1" | 500 | 'n >= 15, before: n <= 0' | 1 / 32767
        'a climb by events' | "state 'x', initial: 0; state 'y', initial: 0; drift y: 1; " +
                "event 'e', rate: 5, set: [x: x + 1]" | 1 | 'x > 19.5' |
                1 - new PoissonDistribution(5).cumulativeProbability(19)
        'a climb in the past' | DRIFTING | 20.5 | 'delayed(x, 0.5) >= 4' | Math.exp(-8)
        'a climb of the mean of 30 sites' | "index 'i', size: 30; state 'x', over: i, initial: 0; " +
                'noise on: x, intensity: sqrt(30)' | 1 | 'average(x, ' +
                'over: i) >= 4' | 2 * NORMAL.cumulativeProbability(-4)
    }

    def 'a jam of the fold model clears with the chance that its scale function gives'() {
        when:
        def results = Lab.runFold('''set N: 100; initial n1: 50; time until: 50
                rare one: n1 <= 1, tenth: n1 <= 0.1, before: n1 >= 60, relativeSe: 0.1
                derive ratio: tenth / mean(one), error: se(one)''')
        def (one, tenth) = (0..1).collect { results.variants()[0].rare(it, 0) }

        then:
        Math.abs(one.probability() - 1.648447e-6) < 4 * one.standardError()
        Math.abs(tenth.probability() - 1.604765e-9) < 4 * tenth.standardError()
        Lab.row(results).with { [ratio, error] } == [tenth.probability() / one.probability(), one.standardError()]
    }

    @Requires({ sys['validation.runs'] })
    def 'over 200 seeds the 95% intervals cover at about that rate'() {
        when:
        def scores = (1..200).collect { seed ->
            run(DRIFTING, "seed $seed; time until: 20; rare p: x >= 10").variants()[0].rare(0, 0)
                    .with { (probability() - 2.044883e-9) / standardError() }
        }
        int covered = scores.count { Math.abs(it) < 1.96 }

        then: 'three standard errors of that count are 9'
        covered >= 181
        Math.abs(scores.sum() / 200) < 3 / Math.sqrt(200)
    }

    def '#fault earns a warning'() {
        expect:
        check(model, experiment).warnings().any { it.contains(words) }

        where:
        fault | model | experiment | words
        'a level beyond a bound' | "state 'x', within: [0, 1], initial: 0.5; noise on: x, intensity: x * (1 - x)" |
                'time until: 1; rare p: x > 2' | 'No path met the condition of p'
        'a score that says nothing' | DRIFTING + "state 'y', initial: 0; noise on: y, intensity: 1" |
                'time until: 4, step: 0.1; rare p: x >= 3, score: y, relativeSe: 0.2' | 'The score of p is poor'
        'a coarse step' | "state 'x', initial: 0; drift x: -x; noise on: x, intensity: 1" |
                "scheme 'euler'; time until: 16, step: 0.25; rare p: x >= 3.5" | 'The step is too coarse'
    }

    def '#line is refused'() {
        expect:
        Scripts.problems { plan(DRIFTING, "time until: 1; $line") }[0].toString().contains(words)

        where:
        line                                 | words
        'rare p: t > 1'                      | 'uses no state'
        'rare p: x'                          | 'add score:'
        'rare p: maximum(x) > 1'             | 'already watched at every time'
        'rare p: x > 1, before: 0.5'         | 'takes a condition'
        'rare p: x > 1, relativeSe: 5'       | 'a share of the probability'
        'rare p: x > 1; derive s: sd(p)'     | 'no other statistic'
        'rare p: x > 1; measure m: last(p)'  | 'cannot be used inside a measure'
    }

    def 'beside measures it gives the same bytes on any threads and after resuming, and diff knows its error'() {
        given:
        def shell = new Shell(home)
        shell.script('''sweep s: [0.4, 0.5]; paths 50; time until: 1, step: 0.01; measure end: last(x)
                rare high: x >= 1.8, relativeSe: 0.2''')

        when:
        def folder = shell.run('one', ['--threads', 1])
        def whole = Shell.tracked(folder)
        folder.eachFileRecurse { file ->
            if (file.fileName.toString().startsWith('repeats-')) {
                file.bytes = Arrays.copyOf(file.bytes, file.size() >> 1 as int)
            }
        }

        then:
        Shell.rows(folder.resolve('summary.csv'))[0].keySet().findAll { it.startsWith('high') } as List ==
                ['high_mean', 'high_se']
        Shell.tracked(shell.run('one')) == whole && "$shell".contains('Resuming: the repeats')
        Shell.tracked(shell.run('three', ['--threads', 3])) == whole
        shell.call('diff', folder, shell.run('other', ['--seed', 2])).code == 0
        shell.call('verify', folder).code == 0
    }

    private static boolean agrees(results, double exact, double relativeSe) {
        def found = results.variants()[0].rare(0, 0)
        assert Math.abs(found.probability() - exact) < 4 * found.standardError()
        found.standardError() <= 1.2 * relativeSe * found.probability()
    }
}
