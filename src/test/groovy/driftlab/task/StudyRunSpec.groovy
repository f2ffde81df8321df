package driftlab.task

import driftlab.cli.Shell
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Path

class StudyRunSpec extends Specification {
    @TempDir
    Path home
    Shell shell

    def setup() {
        shell = new Shell(home)
        shell.script()
    }

    def 'an edit that was made among the sources, and run from there, is not lost'() {
        given:
        def copy = shell.run().resolve('sources/study.groovy')
        Shell.edit(copy, 'paths 200', 'paths 300')
        shell('run', copy, '--out', home.resolve('results'))

        when:
        shell.run()

        then:
        copy.text.contains('paths 200')
        copy.resolveSibling('study.kept-1.groovy').text.contains('paths 300')
        !copy.resolveSibling('models/ou.kept-1.groovy').toFile().exists()
    }

    def 'a run says so if it replaces the result of another file'() {
        given:
        shell.run()
        def scenario = shell.write('calm.yaml', 'script: study.groovy\nset: {s: 0.1}\n')

        expect:
        shell('run', scenario, '--out', home.resolve('results')).err.contains('holds a result of study.groovy')
        !shell('run', scenario, '--out', home.resolve('results')).err.contains('holds a result')
    }

    def 'the terminal shows notes, and how many paths a mean rests on'() {
        when:
        shell.script("initial x: uniform(0, 1)\npaths 200\ntime until: 1\nmeasure hit: firstTime(x > 0.9)")
        shell.run()

        then:
        shell.err.contains('note: A pilot chose the step')
        shell.err =~ /mean\(hit\) = .* on \d+ of 200 paths/
    }

    def 'a sweep of s is #verdict with #lines'() {
        expect:
        shell('check', shell.script("sweep s: [1, 2]\nnoise 'none'\ntime until: 1\nmeasure end: last(x)\n$lines"))
                .err.contains("'s' is varied, but") == (verdict == 'idle')

        where:
        lines                                                 | verdict
        ''                                                    | 'idle'
        "output { figure('f') { points x: s, y: end } }"      | 'idle'
        'set a: 2 * s'                                        | 'used'
        'derive d: mean(end) / s'                             | 'used'
        "variant('v') { noise on: x, intensity: s }"          | 'used'
    }
}
