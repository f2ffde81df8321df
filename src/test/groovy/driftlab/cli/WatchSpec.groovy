package driftlab.cli

import spock.lang.Specification
import spock.lang.TempDir
import spock.util.concurrent.PollingConditions

import java.nio.file.Files
import java.nio.file.Path
import java.nio.file.StandardCopyOption

class WatchSpec extends Specification {
    static final String SECOND = '''experiment('f') { model 'ou'; paths 100; time until: 1, step: 0.1
        data 'flows/*.csv', u: 'u', w: 'w'; bin w, by: u, width: 1
        measure early: at(uniform(0, 1), x); expect mean(early) < 2 }'''

    @TempDir
    Path home

    Shell shell
    Thread watch
    StringWriter told = new StringWriter()

    def setup() {
        shell = new Shell(home)
        shell.script()
    }

    def cleanup() {
        watch.interrupt()
        watch.join()
    }

    def 'a saved script, include or scenario gives the result of a run from cold'() {
        given:
        def scenario = shell.write('calm.yaml', 'script: study.groovy\nset: {s: 0.1}\n')
        start('calm.yaml')
        def (script, model) = ['study.groovy', 'models/ou.groovy'].collect { home.resolve(it) }

        expect: 'in place with the same size and time, by renaming, and by way of a backup'
        after {
            def time = Files.getLastModifiedTime(script)
            Shell.edit(script, 'paths 200', 'paths 300')
            Files.setLastModifiedTime(script, time)
        }.contains('as study.groovy changed')
        after { save('models/ou.groovy', Shell.MODEL.replace('initial: 1', 'initial: 2')) }.contains('Report: ')
        after {
            Files.move(scenario, home.resolve('calm.yaml~'))
            scenario.text = 'script: study.groovy\nset: {s: 0.2}\n'
        }.contains('as calm.yaml changed')
        isAsFromCold('calm.yaml')
        home.resolve('results/e/sources/models/ou.groovy').text == model.text
    }

    def 'a mistake is printed, the last result stays, and a file that was missing is watched for'() {
        given:
        start()
        def good = Shell.tracked(home.resolve('results'))
        String text = home.resolve('study.groovy').text

        expect:
        after { save('study.groovy', text + '}') } =~ /study.groovy:\d+:\d+: /
        after { save('study.groovy', "include 'new/more.groovy'\n$text") }.contains('there is no file')
        Shell.tracked(home.resolve('results')) == good
        after { save('new/more.groovy', '// nothing yet') }.contains('Report: ')
    }

    def 'only the experiments whose lines, data or tables changed run again'() {
        given:
        shell.write('flows/1.csv', 'u,w\n1,2\n2,3\n')
        String text = (home.resolve('study.groovy') << SECOND).text
        start()

        expect:
        unchanged { save('study.groovy', text.replace('paths 200', 'paths 300\n\n')) } == ['f']
        isAsFromCold()
        unchanged { save('flows/1.csv', 'u,w\n1,2\n2,4\n') } == ['e']
        unchanged { save('flows/2.csv', 'u,w\n3,5\n') } == ['e']
        isAsFromCold()
        unchanged { save('models/ou.groovy', Shell.MODEL.replace('s: 0.5', 's: 0.6')) } == []
        unchanged {
            Files.delete(home.resolve('results/e/summary.csv'))
            save('models/ou.groovy', '// a comment\n' + Shell.MODEL.replace('s: 0.5', 's: 0.6'))
        } == ['f']
        isAsFromCold()
    }

    def 'a save during a run starts it afresh'() {
        given:
        start()
        def good = Shell.tracked(home.resolve('results'))
        String text = home.resolve('study.groovy').text

        when: 'a run that would take days'
        save('study.groovy', text.replace('paths 200', 'paths 1_000_000').replace('until: 1,', 'until: 1e6,'))
        eventually { told.toString().contains('3,000,000 paths') }

        then:
        Shell.tracked(home.resolve('results')) == good
        !(after { save('study.groovy', text.replace('paths 200', 'paths 50')) } =~ /error|\tat /)
        isAsFromCold()
    }

    private void start(String file = 'study.groovy') {
        def terminal = new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(told), false)
        def args = ['run', home.resolve(file), '--watch', '--out', home.resolve('results')]*.toString() as String[]
        String first = after { watch = Thread.start { Commands.execute(args, terminal) } }
        assert first.contains('Report: ')
    }

    /** What the watch says from an edit until it is idle again. */
    private String after(Closure edit) {
        int from = told.buffer.length()
        edit()
        eventually { told.toString().substring(from).endsWith('Ctrl-C stops.' + System.lineSeparator()) }
        told.toString().substring(from)
    }

    private List<String> unchanged(Closure edit) {
        String said = after(edit)
        assert said.count('Report: ') == 2
        said.findAll(/(\w+): unchanged/) { it[1] }
    }

    private void save(String name, String text) {
        Files.createDirectories(home.resolve(name).parent)
        Files.move(shell.write('saving.tmp', text), home.resolve(name), StandardCopyOption.ATOMIC_MOVE)
    }

    private void isAsFromCold(String file = 'study.groovy') {
        def cold = Files.createTempDirectory(home, 'cold')
        assert shell('run', home.resolve(file), '--out', cold).code == 0
        new PollingConditions(timeout: 60).eventually {
            assert Shell.tracked(home.resolve('results')) == Shell.tracked(cold)
        }
    }

    private void eventually(Closure<Boolean> condition) {
        new PollingConditions(timeout: 120, delay: 0.01).eventually { assert condition(), told }
    }
}
