package driftlab.fit

import driftlab.api.Driftlab
import driftlab.engine.LocalEngine
import driftlab.script.Overrides
import driftlab.source.BadInput
import driftlab.task.Difference
import driftlab.task.Machine
import driftlab.task.Observer
import driftlab.task.StudyRun
import driftlab.task.Verdict
import driftlab.task.Verification
import driftlab.store.folder.Manifest
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

class FitFolderSpec extends Specification {
    @TempDir
    Path folder

    List<String> warnings = []

    def 'the folder holds the estimates, the hash and counts of the data, the figures and the page'() {
        when:
        def result = run()
        def manifest = Manifest.read(result)

        then:
        result.resolve('estimates.csv').readLines()*.split(',')*.first() == ['parameter', 'b']
        result.resolve('estimates.csv').readLines().first() == 'parameter,estimate,low,high'
        ['rowsUsed', 'rowsSkipped'].collect { manifest.find(it).get() } == ['40', '1']
        manifest.find('plan', 'data', 'sha256').get() == folder.resolve('data/rows.csv').bytes.sha256()
        ['model mean', '90% of observations'].every { result.resolve('figures/fit.svg').text.contains(it) }
        ['for the noise-free model', 'skipped 1 row'].every { result.resolve('report.html').text.contains(it) }
    }

    def 'the scenarios run the fitted model, and an experiment of the script, at the estimates'() {
        given:
        def result = run("experiment('own') {\nmodel 'm'\nderive v: stationaryVariance(x)\n}")
        double b = result.resolve('estimates.csv').readLines()[1].split(',')[1] as double

        when:
        def fitted = Driftlab.file(result.resolve('estimates.yaml')).run().first().table('summary')
        def own = Driftlab.file(result.resolve('estimates-own.yaml')).run().first().table('summary')

        then:
        Math.abs(b - 2) < 0.01
        Math.abs(fitted.numbers('longRunMean').last() - 4 * b) < 1e-5
        Math.abs(own.numbers('v').first() - 0.04) < 1e-6
    }

    def 'verify reruns from the copy of the data, and notices a change in it or in the original'() {
        given:
        def result = run()

        expect:
        verify(result).kind() == Verdict.Kind.IDENTICAL
        warnings == []

        when:
        folder.resolve('data/rows.csv') << '1,2\n'

        then:
        verify(result).agrees()
        warnings.size() == 1 && warnings.first().contains('rows.csv has changed since the run')

        when:
        result.resolve('sources/data/rows.csv') << '1,2\n'

        then:
        verify(result).details().first() == 'sources/data/rows.csv was edited after the run.'
    }

    def 'a file with an absolute path is not copied, and verify fails if it has changed or gone'() {
        given:
        def file = folder.resolve('data/rows.csv')
        def result = run('', file.toString().tr('\\', '/'))

        expect:
        verify(result).agrees()
        Files.notExists(result.resolve('sources/data'))

        when:
        file << '1,2\n'

        then:
        verify(result).details().first().endsWith('has changed since the run.')

        when:
        Files.delete(file)

        then:
        verify(result).details().first().endsWith('is missing.')
    }

    def 'diff judges estimates by their intervals'() {
        given:
        def first = run()
        def study = Driftlab.file(folder.resolve('study/fit.groovy'))
        study.seed(2).runInto(folder.resolve('seed'))
        study.set('m', '2 * b * u').runInto(folder.resolve('set'))

        expect:
        Difference.between(first, folder.resolve('seed/f'), Observer.NONE).agrees()
        Difference.between(first, folder.resolve('set/f'), Observer.NONE).details()
                .any { it.contains('at parameter = b') }
    }

    def 'a fit is explained, and refuses a number of paths'() {
        given:
        def script = script('', '../data/rows.csv')

        expect:
        StudyRun.load(script, Overrides.NONE).tasks().first().explanation(false)
                .contains('b is estimated within 0 to 5.')

        when:
        Driftlab.file(script).paths(5).run()

        then:
        BadInput bad = thrown()
        bad.message.contains('no bearing on a fit')
    }

    private Path script(String more, String data) {
        ['data', 'study'].each { Files.createDirectories(folder.resolve(it)) }
        folder.resolve('data/rows.csv').text = 'u,y\n1,NA\n' +
                [1, 4].collect { "$it,${2 * it - 0.3}\n$it,${2 * it + 0.3}\n" }.join() * 10
        Files.writeString(folder.resolve('study/fit.groovy'), """$Fits.RELAXING
            fit('f') {
                model 'm'
                data '$data', u: 'u', y: 'y'
                parameters b: 1
                set m: b * u, sigma: 0.2
                observe x: y, sd: 0.2
                estimate b: [0, 5]
            }
            $more""")
    }

    private Path run(String more = '', String data = '../data/rows.csv') {
        Driftlab.file(script(more, data)).runInto(folder.resolve('results'))
        folder.resolve('results/f')
    }

    private Verdict verify(Path result) {
        Verification.of(result, Machine.of(new LocalEngine(2)), new Observer() {
            @Override
            void warn(String text) {
                warnings << text
            }
        })
    }
}
