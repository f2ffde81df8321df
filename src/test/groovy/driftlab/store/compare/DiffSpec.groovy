package driftlab.store.compare

import driftlab.cli.Shell
import org.apache.commons.math3.stat.descriptive.SummaryStatistics
import org.apache.commons.math3.stat.inference.TTest
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Path

class DiffSpec extends Specification {
    static final String STUDY = '''sweep a: [1, 2, 3]
paths 1000
time until: 1, step: 0.05
measure end: last(x)
derive rest: equilibrium(x) + a, middle: quantile(end, 0.5)'''

    @TempDir
    Path home

    def 'changing #from to #to gives exit code #code'() {
        given:
        def shell = new Shell(home)
        shell.script(STUDY)
        def before = shell.run('before')
        shell.script(STUDY.replace(from, to))

        when:
        shell('diff', before, shell.run('after'))

        then:
        words.findAll { !shell.out.contains(it) } == []
        shell.code == code

        where:
        from         | to                           | code | words
        'paths'      | '/* same */ paths'           | 0    | [': identical', 'The plan is the same.']
        'paths 1000' | 'paths 300; seed 2'          | 0    | ['seed: 1 -> 2', 'paths: 1000 -> 300', 'csv: middle']
        'paths'      | 'initial x: 1.5; paths'      | 1    | ['states.x.initial: 1 -> 1.5', 'end_mean in 2 rows']
        'paths'      | 'set s: 1; paths'            | 1    | ['parameters.s: 0.5 -> 1', 'end_sd in 3 rows']
        '(x) + a'    | '(x) + a + 0.001 * (a == 2)' | 1    | ['rest at a = 2, from 2 to 2.001']
        '[1, 2, 3]'  | '[0.5, 3, 2, 1]'             | 0    | ['1 of 4 rows, only in']
        '[1, 2, 3]'  | '[4, 5]'                     | 1    | ['no point in common']
        'sweep a: [1, 2, 3]' | 'set a: 3'           | 0    | ['2 of 3 rows, only in']
        'last(x)'    | 'last(x > 0 ? x : log(x))'   | 1    | ['end_n in 3 rows', '1000 of 1000']
    }

    def 'results with nothing to judge by are not called equal'() {
        given:
        def shell = new Shell(home)
        shell.script('time until: 1, step: 0.1\nderive m: mean(last(x))')

        expect:
        shell('diff', shell.run('a'), shell.run('b', ['--set', 'a=3'])).code == 1
        shell.out.contains('no standard error')
    }

    def 'in a sweep of few, skewed paths, another seed moves nothing, but a small change everywhere is seen'() {
        given:
        def shell = new Shell(home)
        shell.script('''sweep s: linspace(0.1, 3, 400)
paths 20
time until: 1, step: 0.1
measure skewed: last(exp(2 * x)), rare: last(x > 2), hit: firstTime(x < 0)
output { figure('f') { line x: s, y: mean(rare) } }''')

        expect:
        shell('diff', shell.run('a'), shell.run('b', ['--seed', '2'])).code == 0
        shell.out =~ /in \d,\d{3} comparisons/

        when: 'the mean of x moves by 0.11, which is a fraction of a standard error at most points'
        Shell.edit(home.resolve('models/ou.groovy'), 'initial: 1', 'initial: 1.3')

        then:
        shell('diff', home.resolve('a/e'), shell.run('b', ['--seed', '2'])).code == 1
        shell.out =~ /skewed_mean, taken together, rose at \d+ of 400 points/
    }

    def "with equal counts, the test of means is Welch's"() {
        given:
        def random = new Random(1)
        def (a, b) = [[0, 1], [2, 2]].collect { mean, sd -> draw(30) { mean + sd * random.nextGaussian() } }

        expect:
        Math.abs(sample(a).sameMean(sample(b)) / new TTest().tTest(a, b) - 1) < 1e-6
    }

    def 'samples of #first and #second #law values raise few false alarms'() {
        given:
        def random = new Random(2)
        int trials = 4000

        when:
        def pairs = (1..trials).collect { [first, second].collect { n -> sample(draw(n) { value(random) }) } }

        then: 'at the level 0.001, more than 12 has a chance of 0.0003'
        pairs.count { a, b -> a.sameMean(b) < 0.001 } <= 12
        pairs.count { a, b -> a.sameSpread(b) < 0.001 } <= 12

        where:
        law         | first | second | value
        'lognormal' | 20    | 20     | { Math.exp(2 * it.nextGaussian()) }
        'lognormal' | 5     | 100    | { Math.exp(2 * it.nextGaussian()) }
        'yes or no' | 2     | 2      | { it.nextInt(2) }
        'rare'      | 10    | 100    | { it.nextInt(10) == 0 ? 1 : 0 }
    }

    def 'a changed value that cannot be judged is shown, and qualifies the verdict'() {
        given:
        def shell = new Shell(home)
        shell.script('parameters K: 2\ntime until: 1, step: 0.1\nmeasure end: last(x)\nderive risk: mean(end > K)')

        when:
        shell('diff', shell.run('a'), shell.run('b', ['--set', 'K=-2']))

        then:
        shell.out.readLines().first().endsWith('but other values changed')
        shell.out.contains('risk from 0 to 1')
    }

    def 'the bins of data are judged too'() {
        given:
        def shell = new Shell(home)
        shell.write('study.groovy', "experiment('e') { data 'a.csv', g: 1, v: 2; bin v, by: g, width: 1 }")
        def results = [0, 1000].collect { shift ->
            shell.write('a.csv', (1..3).collect { "0,${it + shift}\n" }.join())
            shell.run("by$shift")
        }

        expect:
        shell('diff', *results).code == 1
        shell.out.contains('bins.csv: y_mean at from = 0, to = 1, from 2 ± 0.58 to 1002')
    }

    private static SummaryStatistics draw(int count, Closure value) {
        def all = new SummaryStatistics()
        count.times { all.addValue(value()) }
        all
    }

    private static SampleSummary sample(SummaryStatistics s) {
        new SampleSummary(s.n, s.mean, s.standardDeviation, Math.max(s.max - s.mean, s.mean - s.min))
    }
}
