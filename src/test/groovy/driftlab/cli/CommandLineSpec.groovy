package driftlab.cli

import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

class CommandLineSpec extends Specification {
    @TempDir
    Path home
    Shell shell

    def setup() {
        shell = new Shell(home)
    }

    def 'run writes a result folder and says where the report is'() {
        given:
        shell.script()

        when:
        def result = shell.run()

        then:
        shell.code == 0
        shell.out == ''
        shell.err.startsWith('e: 3 points, 600 paths, 30,000 steps')
        shell.err.readLines().last() == "Report: ${result.resolve('report.html')}"
        Shell.tracked(result).keySet().containsAll(
                ['summary.csv', 'manifest.yaml', 'report.html', 'sources/study.groovy', 'sources/models/ou.groovy'])
    }

    def 'flags beat the scenario, which beats the script'() {
        given:
        shell.script()
        def scenario = shell.write('calm.yaml', 'script: study.groovy\nset: {s: 0, a: 5}\npaths: 7\n')

        when:
        shell('run', scenario, '--out', home, '--set', 'a=2', '--paths', '1e1', '--seed', '1_000')
        def rows = Shell.rows(home.resolve('e/summary.csv'))

        then:
        rows*.paths == ['10']
        Math.abs(rows[0].end_mean.toDouble() - Math.exp(-2)) < 1e-3
        rows[0].end_sd == '0'
        home.resolve('e/manifest.yaml').text.contains('seed: 1000')
    }

    def 'a mistake in the last experiment stops the first, and no folder is made'() {
        given:
        def script = shell.script()
        script << "experiment('f') {\nmodel 'ou'\ntime until: 1\nmeasure m: last(xx)\n}\n"

        when:
        shell.run()

        then:
        shell.code == 2
        shell.err.startsWith("$script:12:17: ")
        shell.err.contains('measure m: last(xx)')
        shell.err.contains("Did you mean 'x'?")
        !Files.exists(home.resolve('results'))
        shell('check', script).code == 2
        shell('check', script, '--experiment', 'e').code == 0
    }

    def 'the flags #flags are refused'() {
        given:
        shell.script()

        when:
        shell.run('results', flags)

        then:
        shell.code == 2
        shell.err.contains(cause)
        !Files.exists(home.resolve('results'))

        where:
        flags                  | cause
        ['--paths', '2.5']     | 'not a whole number'
        ['--paths', '0']       | '--paths 0'
        ['--seed', '1e400']    | 'not a whole number'
        ['--threads', '0']     | 'from 1 to'
        ['--set', 'a']         | '--set a=2'
        ['--set', 'b=1']       | "'b'"
        ['--experiment', 'ee'] | "Did you mean 'e'?"
        ['--engine', 'sprak']  | "Did you mean 'spark'?"
        ['--pahts', '3']       | '--paths'
    }

    def 'a bad figure, or a name that leads out of the folder, is refused before anything runs: #wrong'() {
        given:
        def script = shell.script(Shell.USUAL + "\noutput { figure('f') { line x: a, y: mean(end) } }")
        Shell.edit(script, right, wrong)

        when:
        shell.run()

        then:
        shell.code == 2
        shell.err.startsWith("$script:")
        Shell.tracked(home).keySet() == ['models/ou.groovy', 'study.groovy'] as Set

        where:
        right             | wrong
        "experiment('e')" | "experiment('../e')"
        "figure('f')"     | "figure('../../f')"
        'y: mean(end)'    | "y: mean(end), style: 'wavy'"
    }

    def 'a file with no experiment can be checked but not run'() {
        given:
        def model = shell.write('study.groovy', Shell.MODEL)

        expect:
        shell('check', model).code == 0
        !Files.exists(shell.run())
        shell.code == 2
        shell.err.contains('nothing to run')
    }

    def 'a file in the place of the output folder is bad input'() {
        given:
        shell.script()
        def file = shell.write('results', 'mine')

        when:
        shell.run()

        then:
        shell.code == 2
        shell.err.contains('this is a file')
        file.text == 'mine'
    }

    def 'a failed expectation gives exit code 1, after the results are written'() {
        given:
        def script = shell.script(Shell.USUAL + '\nexpect mean(end) < 0.25')

        when:
        def result = shell.run('results', ['--quiet'])

        then:
        shell.code == 1
        shell.err.readLines().size() == 1
        shell.err.startsWith("$script:8:")
        shell.err.contains('failed at 1 of 3 points, first at point 0 (a = 1)')
        Shell.rows(result.resolve('summary.csv')).size() == 3
    }

    def 'a run in which every path fails has exit code 1, and warns even if quiet'() {
        given:
        shell.script("set a: -1e300\npaths 5\nscheme 'euler'\ntime until: 1, step: 0.1\nmeasure end: last(x)")

        when:
        def result = shell.run('results', ['--quiet'])

        then:
        shell.code == 1
        shell.err.contains('warning: e: 5 of 5 paths failed')
        result.resolve('summary.csv').readLines()[1] == '0,5,5,0,,,,,'
        result.resolve('manifest.yaml').text.contains('failedPaths: 5')
    }

    def 'a quiet run that goes well says nothing'() {
        given:
        shell.script()

        when:
        shell.run('results', ['--quiet'])

        then:
        [shell.code, shell.out, shell.err] == [0, '', '']
    }

    def 'explain prints on standard output, as text or as LaTeX'() {
        given:
        def script = shell.script()

        expect:
        shell('explain', script).out.contains('dW')
        !shell.out.contains('\\begin')
        shell('explain', script, '--latex').out.contains('\\begin')
        shell.code == 0
    }

    def 'init writes a study that passes the checks, and overwrites nothing'() {
        given:
        def mine = shell.write('my study/.gitignore', 'mine')
        def study = mine.parent

        when:
        shell('init', study)

        then:
        shell.code == 0
        shell.err.contains("Kept $mine")
        mine.text == 'mine'
        Shell.tracked(study).keySet() == ['.gitignore', 'driftlab.gdsl', 'fundamental-diagram.groovy',
            'models/fold.groovy', 'weak-noise.yaml'] as Set
        shell('check', study.resolve('weak-noise.yaml')).code == 0
        shell('init', mine).code == 2
    }

    def 'each command and flag is in the help, the completion script and the manual'() {
        given:
        String manual = Path.of('grammar-docs/command-line.md').text
        String completion = shell('completion').out

        expect:
        Commands.parser().subcommands.each { name, command ->
            assert shell('--help').out.contains("  $name ")
            assert shell(name, '--help').out =~ /(?s)Examples:.*driftlab $name/
            assert manual.contains("driftlab $name")
            command.commandSpec.options()*.longestName().each { flag ->
                assert completion.contains(flag) && manual.contains("`$flag")
            }
        }
    }

    def 'no command, or a mistyped one, is bad input'() {
        expect:
        shell.call().code == 2
        shell.err.contains('Usage:')
        shell('verfy', 'x').code == 2
        shell.err.contains('driftlab verify')
        shell('--version').out ==~ /driftlab \d+\.\d+\.\d+\S* \(numerics \d+, result format 1\)\s*/
    }
}
