package driftlab.api

import driftlab.cli.Shell
import driftlab.source.BadInput
import spock.lang.Specification
import spock.lang.TempDir

import javax.tools.ToolProvider
import java.nio.file.Files
import java.nio.file.Path

class DriftlabSpec extends Specification {
    @TempDir
    Path home

    def 'a run in memory, a run into a folder and the command line give the same numbers'() {
        given:
        def shell = new Shell(home)
        def study = Driftlab.file(shell.script()).set('s', 9).set('s', '0.1 * a').paths(50).seed(3).threads(1)

        when:
        def inMemory = study.run().first()

        then:
        Shell.tracked(home).keySet() == ['models/ou.groovy', 'study.groovy'] as Set
        inMemory.name() == 'e'
        inMemory.tableNames() == ['accuracy', 'summary']
        inMemory.table('summary').columnNames().take(2) == ['point', 'a']
        inMemory.notes() == []

        when:
        def stored = study.runInto(home.resolve('api')).first()
        def typed = shell.run('typed', ['--set', 's=0.1 * a', '--paths', '50', '--seed', '3'])

        then:
        Shell.tracked(home.resolve('api/e')) == Shell.tracked(typed)
        [inMemory, stored].every {
            it.table('summary').numbers('end_mean').toList() ==
                    Shell.rows(typed.resolve('summary.csv'))*.end_mean*.toDouble()
        }
    }

    def 'names come back as text, a missing value as NaN, and a failed expectation as a failure'() {
        when:
        def result = Driftlab.script(Shell.MODEL + '''experiment('e') {
            model 'ou'
            variant('-1') { }
            variant('1.0') { }
            time until: 1, step: 0.1
            measure never: firstTime(x > 100)
            expect count(never) > 0
        }''', home).run().first()

        then:
        result.table('summary').texts('variant') == ['-1', '1.0']
        result.table('summary').numbers('never_mean').every { it.isNaN() }
        result.failures().size() == 1

        when:
        result.table('summary').numbers('never_maen')

        then:
        def wrong = thrown(IllegalArgumentException)
        wrong.message.contains("Did you mean 'never_mean'?")
    }

    def 'a mistake is thrown as bad input'() {
        when:
        Driftlab.file(new Shell(home).script()).set('nothing', 1).run()

        then:
        thrown(BadInput)
    }

    def 'the programs in the manual compile and print what the equations say'() {
        given:
        def programs = (Path.of('grammar-docs/java-api.md').text =~ /(?s)```java\n(.*?)```/).collect { it[1] }
        def printed = new ByteArrayOutputStream()
        def usual = System.out

        when:
        System.out = new PrintStream(printed)
        programs.each { source ->
            String name = (source =~ /class (\w+)/)[0][1]
            def file = Files.writeString(home.resolve("${name}.java"), source)
            assert ToolProvider.systemJavaCompiler.run(null, null, null, '-proc:none', file.toString()) == 0
            new URLClassLoader([home.toUri().toURL()] as URL[], Driftlab.classLoader).loadClass(name).main()
        }
        def means = printed.toString().readLines()*.toDouble()

        then: 'each is exp(-2), with a standard error of 0.0025'
        means.size() == 2
        means.every { Math.abs(it - Math.exp(-2)) < 0.01 }

        cleanup:
        System.out = usual
    }
}
