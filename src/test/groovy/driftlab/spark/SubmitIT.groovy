package driftlab.spark

import driftlab.cli.Jar
import driftlab.cli.Shell
import spock.lang.AutoCleanup
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Path

/** The packaged jar under SparkSubmit, with a local master. */
class SubmitIT extends Specification {
    static final String STUDY = Shell.MODEL + '''
['first', 'second'].each { name ->
    experiment(name) {
        model 'ou'
        sweep a: [1, 2, 3]
        variant('white') { noise on: x, intensity: s }
        variant('wide') { noise on: x, intensity: 2 * s }
        paths 2000
        time until: 1, step: 0.002
        measure end: last(x), early: at(uniform(0, 0.5), x)
        record x, every: 0.25, keep: 2
        derive middle: quantile(end, 0.5)
        output { table 'paths' }
    }
}'''

    @TempDir
    Path home

    @AutoCleanup
    SparkHome spark

    def setup() {
        spark = new SparkHome(home)
        home.resolve('study.groovy').text = STUDY
    }

    def 'Spark gives the bytes of a local run, and each engine resumes the other'() {
        given:
        assert new Jar(home, ['run', 'study.groovy']).code == 0
        def results = home.resolve('results')
        def local = Shell.tracked(results)

        when: 'one experiment is half done, and the other not begun'
        breakOff(results.resolve('first'))
        results.resolve('second').deleteDir()
        def submitted = spark.submit(
                ['--master', 'local[2]', '--conf', 'spark.serializer=org.apache.spark.serializer.KryoSerializer'],
                ['run', 'study.groovy', '--engine', 'spark'])

        then:
        submitted.code == 0
        submitted.log.text.count('Resuming: ') == 1
        !submitted.log.text.contains('fell back')
        Shell.tracked(results) == local
        ['first', 'second'].every { results.resolve("$it/last-run.yaml").text =~ /vector.* kernel, Spark \d/ }

        when:
        breakOff(results.resolve('second'))
        def resumed = new Jar(home, ['run', 'study.groovy'])

        then:
        resumed.output.contains('Resuming: ')
        Shell.tracked(results) == local
    }

    def 'Spark gives the bytes of a local run for jumps, events, inputs, a tolerance, a derivative and a rare event'() {
        given:
        home.resolve('u.csv').text = 'time,load\n0,1\n1,3\n'
        home.resolve('study.groovy').text = '''model('m') {
            parameters s: 1; curve 'u', file: 'u.csv', x: 'time', y: 'load'
            state 'n', initial: poisson(3); state 'x', initial: 0
            noise on: transition('in', to: n, rate: u(t)), law: 'poisson'
            drift x: n - delayed(x, 0.2); noise on: x, intensity: s
            event 'reset', when: x > 1, set: [x: uniform(-1, 0)]
        }
        experiment('e') { model 'm'; paths 2000; time until: 1, step: 0.02, tolerance: 0.01
            measure m: last(firings(reset)), d: derivative(m, s); rare low: x < -2, relativeSe: 0.3 }'''
        assert new Jar(home, ['run', 'study.groovy', '--out', 'local']).code == 0

        expect:
        spark.submit(['--master', 'local[2]'], ['run', 'study.groovy', '--engine', 'spark']).code == 0
        Shell.tracked(home.resolve('results')) == Shell.tracked(home.resolve('local'))
    }

    def 'without Spark, --engine spark says how to start it'() {
        when:
        def run = new Jar(home, ['run', 'study.groovy', '--engine', 'spark'])

        then:
        run.code == 2
        run.output.contains('spark-submit --master URL driftlab.jar run')
        !home.resolve('results').toFile().exists()
    }

    /** Leaves what a run leaves that is killed half way: half a journal, and no tables. */
    private static void breakOff(Path result) {
        result.toFile().eachFileRecurse { file ->
            if (file.name.startsWith('journal')) {
                file.bytes = Arrays.copyOf(file.bytes, file.length() >> 1 as int)
            } else if (file.name.endsWith('.csv')) {
                file.delete()
            }
        }
    }
}
