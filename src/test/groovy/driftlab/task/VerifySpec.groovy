package driftlab.task

import driftlab.cli.Shell
import driftlab.experiment.Job
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

class VerifySpec extends Specification {
    @TempDir
    Path home
    Shell shell

    def setup() {
        shell = new Shell(home)
        shell.script(Shell.USUAL + "\nrecord x, every: 0.5\nderive rest: equilibrium(x + a)\noutput { table 'paths' }")
    }

    def 'a folder verifies though other blocks of its script read patterns and curves'() {
        given:
        ['a', 'b1', 'c'].each { shell.write("${it}.csv", 'x,y\n0,1\n1,2\n') }
        shell.write('study.groovy', '''model('m') { curve 'u', file: 'c.csv', x: 1, y: 2; state 's', initial: u(0) }
            experiment('e') { data 'a.csv', x: 1, y: 2; bin y, by: x, width: 9 }
            experiment('other') { data 'b*.csv', x: 1, y: 2; bin y, by: x, width: 9 }''')

        expect:
        shell('verify', shell.run()).out.contains('identical')
    }

    def 'a folder verifies alone, with its scenario and flags, and with Windows line ends'() {
        given:
        def scenario = shell.write('cases/calm.yaml', 'script: ../study.groovy\nset: {s: 0.1}\n')
        shell('run', scenario, '--out', home.resolve('results'), '--set', 'a=0.5', '--paths', '30', '--seed', '4')
        def moved = Files.move(home.resolve('results/e'), home.resolve('un été'))
        ['study.groovy', 'models/ou.groovy', 'cases/calm.yaml'].each { Files.delete(home.resolve(it)) }
        moved.resolve('.driftlab').deleteDir()
        Shell.tracked(moved).keySet().each { Shell.edit(moved.resolve(it), '\n', '\r\n') }
        def before = Shell.tracked(moved)

        expect:
        shell('verify', moved).out.startsWith("$moved: identical")
        shell.code == 0
        Shell.tracked(moved) == before
        !Files.exists(moved.resolve('.driftlab'))
    }

    def 'an edited table is noticed, #how'() {
        given:
        def result = shell.run()
        def table = result.resolve('summary.csv')
        String mean = Shell.rows(table)[1].end_mean
        String hash = table.bytes.sha256()
        Shell.edit(table, mean, mean + '1')
        if (forged) {
            Shell.edit(result.resolve('manifest.yaml'), hash, table.bytes.sha256())
        }

        expect:
        shell('verify', result).out.startsWith("$result: different")
        shell.code == 1
        shell.out.contains("line 3, column end_mean is '${mean}1', and '$mean' in the rerun")

        where:
        how                                | forged
        'and the cell is named'            | false
        'even if its hash was changed too' | true
    }

    def 'with #file changed, verify says: #words'() {
        given:
        def result = shell.run()
        harm(result.resolve(file))

        expect:
        shell('verify', result).code == code
        (shell.out + shell.err).contains(words)

        where:
        file                       | harm                                         | code | words
        'paths.csv'                | { Files.delete(it) }                         | 1    | 'paths.csv is missing'
        'paths.csv'                | { it.text = it.readLines()[0..9].join('\n') } | 1   | 'line 11 is missing'
        'series.csv'               | { it << '"' }                                | 1    | 'no longer valid CSV'
        'sources/models/ou.groovy' | { it << '// more' }                          | 1    | 'ou.groovy was edited'
        'manifest.yaml'            | { Shell.edit(it, 'seed: 1', 'seed: 2') }     | 1    | "manifest's seed"
        'manifest.yaml'            | { Shell.edit(it, 'format: 1', 'format: 2') } | 2    | 'has format 2'
        'manifest.yaml'            | { Shell.edit(it, 'e: sources/', 'e: ../') }  | 2    | 'leads out of the folder'
        'manifest.yaml'            | { it.text = '' }                             | 2    | 'damaged'
        'manifest.yaml'            | { it << '<<<<<<< HEAD\n[' }                  | 2    | 'not valid YAML'
        'manifest.yaml'            | { Files.delete(it) }                         | 2    | 'not a result folder'
    }

    def 'the folder above a result gets a pointer to it'() {
        given:
        def result = shell.run()

        expect:
        shell('verify', result.parent).code == 2
        shell.err.contains("such as $result.")
    }

    def 'tables of another numerics version, with #flags, are #verdict'() {
        given: 'another seed stands in for other random numbers'
        def result = shell.run()
        def other = shell.run('other', flags)
        ['summary.csv', 'series.csv', 'paths.csv'].each {
            def (ours, theirs) = [result.resolve(it), other.resolve(it)]
            Shell.edit(result.resolve('manifest.yaml'), ours.bytes.sha256(), theirs.bytes.sha256())
            ours.bytes = theirs.bytes
        }

        expect: 'within one version, only the same bytes will do'
        shell('verify', result).code == 1

        when:
        Shell.edit(result.resolve('manifest.yaml'), "numerics: $Job.NUMERICS_VERSION", 'numerics: 0')

        then:
        shell('verify', result).out.startsWith("$result: $verdict")
        shell.code == code

        where:
        flags                           | verdict                       | code
        ['--seed', '2']                 | 'equal within sampling error' | 0
        ['--seed', '2', '--set', 's=2'] | 'different'                   | 1
    }

    def 'a result of the first format still verifies'() {
        expect: 'see "The stored result" in grammar-docs/results.md before writing it again'
        shell('verify', 'src/test/resources/stored/format-1').code == 0
        shell.out.contains('equal within sampling error')
    }

    def 'a result that an earlier release got wrong is said to have moved, and why'() {
        expect:
        shell('verify', 'src/test/resources/stored/numerics-1-wrong').code == 1
        shell.out =~ /b_mean from -\d\S* to 0/
        shell.out.contains('a declared boundary rule now always acts')
    }

    def 'a script that has changed since the run is named, in any encoding'() {
        given:
        def model = home.resolve('models/ou.groovy')
        model.bytes = model.text.getBytes('UTF-16')
        def result = shell.run()

        expect:
        !shell('verify', result).err.contains('warning')

        when:
        Shell.edit(home.resolve('study.groovy'), 'paths 200', 'paths 300')

        then:
        shell('verify', result).err.contains('study.groovy has changed since the run')
        shell.code == 0
    }
}
